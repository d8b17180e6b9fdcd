// What the Flight SQL client offers.
import type { Columns } from '@proj/array';
import type { AsyncWritable, ReadOptions, SerializerOptions } from '@proj/ipc';
import type { Schema } from '@proj/record-batch';
import type { SchemaFilter, TableFilter } from '../protocol/flight-sql-catalog.js';
import type { IngestTarget } from '../protocol/flight-sql-ingest.js';
import type { DownloadOptions } from '../streams/read.js';
import type { PendingReader } from '../streams/results.js';
import type { CallOptions } from '../transport/options.js';
import type { SqlParameters } from './parameters.js';

/**
 * A statement to run many times. Runs that overlap take turns, and their results can be read in any order, or never.
 *
 * To make way for the next run, up to about 36 MiB of a result is taken into memory. A result that is larger, or takes
 * over a second more, keeps the server's statement until it is read or closed, and the SQL is prepared again. It is
 * also prepared again after a run that failed or was cancelled.
 *
 * Statements to which the server gives the same handle share their turns. If a server has no second handle to give, all
 * of the result is taken in.
 */
export interface PreparedStatement extends AsyncDisposable {
  /** The server's guess at the result's schema, if it made one. */
  readonly schema: Schema | undefined;
  /** The names and types of the placeholders, if the server gave them. */
  readonly parameterSchema: Schema | undefined;
  /** Runs the statement as a query. Batches view the messages that arrived. */
  query<C extends Columns = Columns>(
    parameters?: SqlParameters,
    options?: CallOptions & DownloadOptions<C>,
  ): PendingReader<C>;
  /** Runs the statement as an update. Gives the number of rows changed, or -1 if the server does not count. */
  execute(parameters?: SqlParameters, options?: CallOptions): Promise<number>;
  /** Frees the statement on the server, after the runs that were asked for. Their results stay readable. */
  close(): Promise<void>;
}

/** Options of `ingest`. `schema` is that of the source, for one that may have no batch. */
export interface IngestOptions extends IngestTarget, CallOptions, Pick<SerializerOptions, 'schema' | 'compression'> {}

/** A client, or a transaction. Parameters are copied and bound as Arrow data, never written into the SQL. */
export interface SqlRunner {
  /**
   * Runs a query, and reads its endpoints as {@link FlightClient.read} does. Batches view the messages that arrived,
   * and the server is held to the pace of the reader.
   */
  query<C extends Columns = Columns>(
    sql: string,
    parameters?: SqlParameters,
    options?: CallOptions & DownloadOptions<C>,
  ): PendingReader<C>;
  /** Runs a statement that has no result. Gives the number of rows changed, or -1 if the server does not count. */
  execute(sql: string, parameters?: SqlParameters, options?: CallOptions): Promise<number>;
  /** Has the server prepare a statement, to run many times. Close it when you are done. */
  prepare(sql: string, options?: CallOptions): Promise<PreparedStatement>;
  /**
   * Loads batches into a table, and counts rows as `execute` does. It uploads as {@link FlightClient.doPut} does,
   * copying one batch at a time at the server's pace. Dictionary and run-end columns are sent as their plain values.
   *
   * If the source fails, its error is thrown and the server sees a failed upload. A server that commits each batch
   * keeps those that it had: there, ingest in a transaction to get all rows or none.
   */
  ingest(table: string, source: AsyncWritable | PromiseLike<AsyncWritable>, options?: IngestOptions): Promise<number>;
}

/** What a server says of itself. What it leaves out is `undefined`. */
export interface ServerInfo {
  /** The name of the server's software. */
  readonly name: string | undefined;
  /** The version of that software. */
  readonly version: string | undefined;
  /** The version of Arrow that it uses. */
  readonly arrowVersion: string | undefined;
  /** Whether it refuses changes. */
  readonly readOnly: boolean | undefined;
  /** All that it said, by the numbers of `SqlInfo` in Arrow's FlightSql.proto. */
  readonly values: ReadonlyMap<number, unknown>;
}

/** A Flight SQL client. A method that the server lacks fails with the code `unsupported`. */
export interface FlightSqlClient extends SqlRunner, AsyncDisposable {
  /**
   * Runs `work` in a transaction, and gives its value. Only what is run through its argument is inside, and calls on
   * the client itself are not. `signal`, `timeout` and `headers` cover all of it.
   *
   * It commits when `work` returns, after waiting for what that left running. If the connection is lost or time runs
   * out during the commit, only the database can tell whether it took place. It rolls back and throws:
   *
   * - when `work` throws, with that error;
   * - at its `signal` or `timeout`, and when the client closes;
   * - if a call fails that was not awaited, or one is begun after `work` has returned;
   * - if an update was cut short, even though the error was caught.
   *
   * Its statements close with it, and a large result that is still arriving fails with `invalid-state`.
   */
  transaction<V>(work: (transaction: SqlRunner) => V | PromiseLike<V>, options?: CallOptions): Promise<V>;
  /** Asks the server for its name, its version and what it supports. */
  serverInfo(options?: CallOptions & Pick<ReadOptions, 'codecs' | 'limits'>): Promise<ServerInfo>;
  /** Lists the catalogs, in the column `catalog_name`. */
  catalogs(options?: CallOptions & ReadOptions): PendingReader;
  /** Lists the database schemas, in the columns `catalog_name` and `db_schema_name`. */
  schemas(options?: SchemaFilter & CallOptions & ReadOptions): PendingReader;
  /** Lists the tables, in the columns `catalog_name`, `db_schema_name`, `table_name` and `table_type`. */
  tables(options?: TableFilter & CallOptions & ReadOptions): PendingReader;
  /** Lists the types of table that the server has, in the column `table_type`. */
  tableTypes(options?: CallOptions & ReadOptions): PendingReader;
  /** Cancels all calls, frees statements, rolls back open transactions, and closes all connections. */
  close(): Promise<void>;
}

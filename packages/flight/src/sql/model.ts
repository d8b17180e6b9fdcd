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

/** A statement to run many times. Runs that overlap take turns, and their results can be read in any order. */
export interface PreparedStatement extends AsyncDisposable {
  /** The server's guess at the result's schema, if it made one. */
  readonly schema: Schema | undefined;
  /** The names and types of the placeholders, if the server gave them. */
  readonly parameterSchema: Schema | undefined;
  query<C extends Columns = Columns>(
    parameters?: SqlParameters,
    options?: CallOptions & DownloadOptions<C>,
  ): PendingReader<C>;
  execute(parameters?: SqlParameters, options?: CallOptions): Promise<number>;
  /** Frees the statement on the server, after the runs that were asked for. Their results stay readable. */
  close(): Promise<void>;
}

/** Options of `ingest`. `schema` is that of the source, for one that may have no batch. */
export interface IngestOptions extends IngestTarget, CallOptions, Pick<SerializerOptions, 'schema' | 'compression'> {}

/** A client, or a transaction. Parameters are copied and bound as Arrow data, never written into the SQL. */
export interface SqlRunner {
  /** Runs a query. Batches view the messages that arrived, and the server is held to the pace of the reader. */
  query<C extends Columns = Columns>(
    sql: string,
    parameters?: SqlParameters,
    options?: CallOptions & DownloadOptions<C>,
  ): PendingReader<C>;
  /** Runs a statement that has no result. Gives the number of rows changed, or -1 if the server does not know. */
  execute(sql: string, parameters?: SqlParameters, options?: CallOptions): Promise<number>;
  prepare(sql: string, options?: CallOptions): Promise<PreparedStatement>;
  /**
   * Loads batches into a table, copying one at a time at the server's pace, and counts rows as `execute` does.
   * If the source fails, the call is cancelled and the source's error is thrown.
   */
  ingest(table: string, source: AsyncWritable | PromiseLike<AsyncWritable>, options?: IngestOptions): Promise<number>;
}

/** What a server says of itself. What it leaves out is `undefined`. */
export interface ServerInfo {
  readonly name: string | undefined;
  readonly version: string | undefined;
  readonly arrowVersion: string | undefined;
  readonly readOnly: boolean | undefined;
  /** All that it said, by the numbers of `SqlInfo` in Arrow's FlightSql.proto. */
  readonly values: ReadonlyMap<number, unknown>;
}

/** A Flight SQL client. A method that the server lacks fails with the code `unsupported`. */
export interface FlightSqlClient extends SqlRunner, AsyncDisposable {
  /**
   * Commits when `work` returns, and gives its value. Rolls back when it throws, and throws its error. Only what is
   * run through its argument is in the transaction. `signal`, `timeout` and `headers` cover all of it.
   */
  transaction<V>(work: (transaction: SqlRunner) => V | PromiseLike<V>, options?: CallOptions): Promise<V>;
  serverInfo(options?: CallOptions & Pick<ReadOptions, 'codecs' | 'limits'>): Promise<ServerInfo>;
  /** The column `catalog_name`. */
  catalogs(options?: CallOptions & ReadOptions): PendingReader;
  /** The columns `catalog_name` and `db_schema_name`. */
  schemas(options?: SchemaFilter & CallOptions & ReadOptions): PendingReader;
  /** The catalogue, with the columns `catalog_name`, `db_schema_name`, `table_name` and `table_type`. */
  tables(options?: TableFilter & CallOptions & ReadOptions): PendingReader;
  /** The column `table_type`. */
  tableTypes(options?: CallOptions & ReadOptions): PendingReader;
  /** Cancels all calls, frees statements, rolls back open transactions, and closes all connections. */
  close(): Promise<void>;
}

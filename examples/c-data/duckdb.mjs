// DuckDB's C library as a peer in native memory: query results come in, and batches go out, with no serialisation.
import { createRequire } from 'node:module';
import {
  allocateStructs,
  exportSchema,
  exportStream,
  extractArrowArray,
  importRecordBatch,
  importSchema,
} from '@proj/c-data';
import { nativeSpace } from '@proj/c-data/native';
import { Table } from '@proj/record-batch';
import koffi from 'koffi';

const file = { darwin: 'libduckdb.dylib', win32: 'duckdb.dll' }[process.platform] ?? 'libduckdb.so';
const bindings = createRequire(import.meta.url).resolve('@duckdb/node-bindings');
const library = koffi.load(
  createRequire(bindings).resolve(`@duckdb/node-bindings-${process.platform}-${process.arch}/${file}`),
);

koffi.struct('result', { opaque: koffi.array('uint64_t', 6) });
const c = Object.fromEntries(
  [
    'int duckdb_open(const char *, _Out_ void **)',
    'int duckdb_connect(void *, _Out_ void **)',
    'void duckdb_disconnect(void **)',
    'void duckdb_close(void **)',
    'int duckdb_query(void *, const char *, _Out_ result *)',
    'const char *duckdb_result_error(result *)',
    'void duckdb_destroy_result(result *)',
    'uint64_t duckdb_column_count(result *)',
    'const char *duckdb_column_name(result *, uint64_t)',
    'void *duckdb_column_logical_type(result *, uint64_t)',
    'void duckdb_destroy_logical_type(void **)',
    'void *duckdb_result_get_arrow_options(result *)',
    'void duckdb_destroy_arrow_options(void **)',
    'void *duckdb_fetch_chunk(result)',
    'void duckdb_destroy_data_chunk(void **)',
    'void *duckdb_to_arrow_schema(void *, void **, const char **, uint64_t, void *)',
    'void *duckdb_data_chunk_to_arrow(void *, void *, void *)',
    'void *duckdb_schema_from_arrow(void *, void *, _Out_ void **)',
    'void *duckdb_data_chunk_from_arrow(void *, void *, void *, _Out_ void **)',
    'void duckdb_destroy_arrow_converted_schema(void **)',
    'const char *duckdb_error_data_message(void *)',
    'void duckdb_destroy_error_data(void **)',
    'int duckdb_arrow_scan(void *, const char *, void *)',
    'int duckdb_appender_create(void *, const char *, const char *, _Out_ void **)',
    'int duckdb_append_data_chunk(void *, void *)',
    'const char *duckdb_appender_error(void *)',
    'int duckdb_appender_destroy(void **)',
  ].map((declaration) => [/duckdb_(\w+)/.exec(declaration)[1], library.func(declaration)]),
);

function check(error) {
  if (!error) return;
  const message = c.error_data_message(error);
  c.destroy_error_data([error]);
  throw new Error(message);
}

/** Opens a database in memory. */
export function openDuckDB(space = nativeSpace()) {
  const [database, connection] = [[null], [null]];
  if (c.open(null, database) || c.connect(database[0], connection)) throw new Error('DuckDB did not open');

  /** Runs `body`, and then the clean-ups that it deferred, last first. */
  function scoped(body) {
    const structs = allocateStructs(space);
    const cleanUps = [() => structs.release()];
    try {
      return body(structs, (cleanUp) => cleanUps.unshift(cleanUp));
    } finally {
      for (const cleanUp of cleanUps) cleanUp();
    }
  }

  return {
    /** The result as a table that views DuckDB's memory. Release it when done. */
    query: (sql) =>
      scoped((structs, defer) => {
        const result = {};
        defer(() => c.destroy_result(result));
        if (c.query(connection[0], sql, result)) throw new Error(c.result_error(result));
        const options = c.result_get_arrow_options(result);
        defer(() => c.destroy_arrow_options([options]));
        const names = Array.from({ length: c.column_count(result) }, (_, k) => c.column_name(result, k));
        const types = names.map((_, k) => c.column_logical_type(result, k));
        for (const type of types) defer(() => c.destroy_logical_type([type]));
        check(c.to_arrow_schema(options, types, names, names.length, structs.schema));

        const batches = [];
        for (let chunk = c.fetch_chunk(result); chunk; chunk = c.fetch_chunk(result)) {
          const error = c.data_chunk_to_arrow(options, chunk, structs.array);
          c.destroy_data_chunk([chunk]);
          check(error);
          // One schema serves every chunk, so it is only borrowed.
          const batch = importRecordBatch(space, structs, { ownership: 'take-array' });
          defer(() => batch.release());
          batches.push(batch);
        }
        return new Table(importSchema(space, structs.schema), batches);
      }),

    /** Moves a batch of up to 2,048 rows into an existing table. */
    append: (tableName, batch) =>
      scoped((structs, defer) => {
        const [converted, chunk, appender] = [[null], [null], [null]];
        exportSchema(space, batch.schema, structs.schema);
        check(c.schema_from_arrow(connection[0], structs.schema, converted));
        defer(() => c.destroy_arrow_converted_schema(converted));
        extractArrowArray(space, batch, structs.array);
        check(c.data_chunk_from_arrow(connection[0], structs.array, converted[0], chunk));
        defer(() => c.destroy_data_chunk(chunk));
        defer(() => c.appender_destroy(appender));
        if (c.appender_create(connection[0], null, tableName, appender) || c.append_data_chunk(appender[0], chunk[0])) {
          throw new Error(c.appender_error(appender[0]));
        }
      }),

    /** Runs a query that reads batches, as they are pulled, from a view of this name. DuckDB leaks its schemas. */
    scan(viewName, batches, sql) {
      return scoped((structs) => {
        // The stream's callbacks must run on this thread.
        this.query('set threads = 1').release();
        exportStream(space, batches, structs.stream);
        if (c.arrow_scan(connection[0], viewName, structs.stream)) throw new Error('DuckDB refused the stream');
        return this.query(sql);
      });
    },

    close() {
      c.disconnect(connection);
      c.close(database);
    },
  };
}

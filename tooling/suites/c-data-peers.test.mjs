// Structs that arrow-rs and DuckDB wrote, and ours as they read them, through the code in examples/.
import { readFileSync } from 'node:fs';
import * as A from '@proj/array';
import * as C from '@proj/c-data';
import { nativeSpace } from '@proj/c-data/native';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { equals, recordBatch, Schema } from '@proj/record-batch';
import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import * as parquet from 'parquet-wasm/node';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { openDuckDB } from '../../examples/c-data/duckdb.mjs';
import { parquetSpace, tableFromParquet } from '../../examples/c-data/parquet.mjs';
import { refuses } from '../support/expect.mjs';
import { expectedOf, fixture } from '../support/files.mjs';
import { plainTable } from '../support/plain.mjs';
import { repeated, samples } from '../support/samples.mjs';
import { counted } from '../support/spaces.mjs';

describe('parquet-wasm', () => {
  const flights = readFileSync(new URL('../node_modules/vega-datasets/data/flights-3m.parquet', import.meta.url));

  test('hands over real batches, equal to those through IPC, also after its memory has grown', () => {
    const options = { limit: 50000, batchSize: 8192 };
    const table = tableFromParquet(flights, options);
    expect(table.batches[0].column('delay').values.buffer).toBe(parquet.wasmMemory().buffer);
    parquet.wasmMemory().grow(1);
    expect([table.numRows, equals(table, tableFromIPC(parquet.readParquet(flights, options).intoIPCStream()))]).toEqual(
      [50000, true],
    );
    table.release();
    expect(plainTable(tableFromParquet(fixture('pandas.parquet')))).toEqual(expectedOf('pandas-lz4.feather'));
  });

  test('lends every type that it reads', () => {
    const { schema, batches: expected } = tableFromIPC(fixture('pyarrow-types.arrows'));
    // arrow-rs refuses this file's schema metadata, which is not UTF-8.
    const source = parquet.Table.fromIPCStream(tableToIPC(expected, { schema: new Schema(schema.fields) }));
    for (const [k, batch] of source.recordBatches().entries()) {
      const structs = batch.toFFI();
      const lent = C.importRecordBatch(
        parquetSpace,
        { array: structs.arrayAddr(), schema: structs.schemaAddr() },
        { ownership: 'borrow' },
      );
      expect(plainTable(lent)).toEqual(plainTable(expected[k]));
      lent.release();
      structs.free();
    }
  });
});

describe('objects of other Arrow libraries', () => {
  const space = counted(nativeSpace());
  const bytes = tableToIPC(recordBatch({ n: [1, 2] }));
  const apacheTable = arrow.tableFromIPC(bytes);
  const flechetteTable = flechette.tableFromIPC(bytes);

  test.each([
    ['an apache-arrow table', apacheTable],
    ['an empty apache-arrow table', new arrow.Table()],
    ['an apache-arrow batch', apacheTable.batches[0]],
    ['a list of apache-arrow batches', apacheTable.batches],
    ['an apache-arrow reader', arrow.RecordBatchReader.from(bytes).open()],
    ['an apache-arrow vector', apacheTable.getChild('n')],
    ['apache-arrow data', apacheTable.batches[0].data],
    ['an apache-arrow schema', apacheTable.schema],
    ['an apache-arrow field', apacheTable.schema.fields[0]],
    ['a flechette table', flechetteTable],
    ['a flechette column', flechetteTable.getChild('n')],
    ['a flechette batch', flechetteTable.getChild('n').data[0]],
    ['a flechette schema', flechetteTable.schema],
    ['a flechette field', flechetteTable.schema.fields[0]],
    ['IPC bytes', bytes],
    ['a string', 'text'],
  ])('%s is refused by every entry point', (_, foreign) => {
    const structs = C.allocateStructs(space);
    const calls = [
      () => C.getArrowArray(space, foreign),
      () => C.getArrowSchema(space, foreign),
      () => C.getArrowStructures(space, foreign),
      () => C.extractArrowArray(space, foreign, structs.array),
      () => C.extractArrowSchema(space, foreign, structs.schema),
      () => C.extractArrowStructures(space, foreign, structs),
      () => C.ownsArrowArray(foreign),
      () => C.ownsArrowSchema(foreign),
      () => C.exportSchema(space, foreign, structs.schema),
      () => C.exportStream(space, foreign, structs.stream),
      () => C.exportStream(space, [], structs.stream, { schema: foreign }),
      () => C.importArray(space, foreign),
      () => C.importArray(foreign, structs),
      () => C.importSchema(foreign, structs.schema),
      () => C.importStream(foreign, structs.stream),
      () => C.allocatorOf(foreign),
    ];
    for (const call of calls) refuses(call, 'invalid-argument');
    structs.release();
    expect(space.live.size).toBe(0);
  });
});

describe('DuckDB', () => {
  const space = counted(nativeSpace());
  const duckdb = openDuckDB(space);
  const rowsOf = (sql) => {
    const table = duckdb.query(sql);
    const rows = table.batches.flatMap((batch) => batch.clone().toRows());
    table.release();
    return rows;
  };
  afterAll(() => {
    duckdb.close();
    expect([space.live.size, space.faults]).toEqual([0, []]);
  });

  test('hands over query results, nested types included', () => {
    const rows = rowsOf(`
      select i::int as n, [i::int, null] as items, {'text': 'row ' || i, 'pair': [1, 2]::tinyint[2]} as record, map {'k': i / 4} as lookup,
        (i / 8)::decimal(9, 3) as ratio, 'b'::enum('a', 'b') as kind, date '1950-01-01' as day, union_value(s := 'x')::union(n int, s text) as either
      from range(5000) t(i) order by i`);
    expect(rows).toEqual(
      Array.from({ length: 5000 }, (_, n) => ({
        n,
        items: [n, null],
        record: { text: `row ${n}`, pair: [1, 2] },
        lookup: [['k', n / 4]],
        ratio: (n / 8).toFixed(3),
        kind: 'b',
        day: new Date('1950-01-01'),
        either: 'x',
      })),
    );
  });

  test('pulls our stream, and hears of its errors', () => {
    // Not the counted space: this function of DuckDB's never releases the schemas that it asks for.
    const scanner = openDuckDB();
    onTestFinished(scanner.close);
    const batches = [[1, 2], [3]].map((n) => recordBatch({ n }));
    const total = scanner.scan('pulled', batches, 'select sum(n)::int as total from pulled');
    expect(total.toRows()).toEqual([{ total: 6 }]);
    total.release();
    function* failing() {
      yield batches[0];
      throw new Error('the source dried up');
    }
    expect(() => scanner.scan('failing', failing(), 'select sum(n) from failing')).toThrow('the source dried up');
  });

  test('takes the values of a dictionary for UUIDs when its field came through IPC', () => {
    const scanner = openDuckDB();
    onTestFinished(scanner.close);
    const metadata = { 'ARROW:extension:name': 'arrow.uuid', 'ARROW:extension:metadata': '' };
    const id = A.arrayFrom([new Uint8Array(16).fill(0xab)], A.dictionary(A.fixedSizeBinary(16)), { metadata });
    const result = scanner.scan('ids', tableFromIPC(tableToIPC(recordBatch({ id }))), 'select id::text as id from ids');
    expect(result.toRows()).toEqual([{ id: 'abababab-abab-abab-abab-abababababab' }]);
    result.release();
  });

  // biome-ignore format: a table
  const SQL_TYPES = {
    bool: 'boolean', int8: 'tinyint', uint32: 'uinteger', int64: 'bigint', float64: 'double', 'decimal128(38, 0)': 'decimal(38, 0)',
    date32: 'date', 'timestamp(us)': 'timestamp', utf8: 'text', largeUtf8: 'text', utf8View: 'text', binaryView: 'blob',
    'list<int32>': 'int[]', 'listView<int32>': 'int[]', 'fixedSizeList<utf8>(2)': 'text[2]', 'map<utf8, int32>': 'map(text, int)',
    'struct<a: int8, b: list<utf8>>': 'struct(a tinyint, b text[])', 'dictionary<utf8, int8>': 'text',
  };

  test.each(Object.entries(SQL_TYPES))('runs SQL over our %s', (name, sqlType) => {
    const { type, values } = samples.find((sample) => sample.name === name);
    const all = repeated(values);
    rowsOf(`create or replace table ours (n int, x ${sqlType})`);
    duckdb.append('ours', recordBatch({ n: [...all.keys()], x: A.arrayFrom(all, type) }).sliceView(3));
    expect(rowsOf('select x from ours where n % 2 = 0 order by n').map((row) => row.x)).toEqual(
      all.filter((_, n) => n >= 3 && n % 2 === 0),
    );
  });
});

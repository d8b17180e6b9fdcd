import { arrayFrom, dictionary, field, float64, int32, int32Array, int64, utf8 } from '@proj/array';
import { uuid } from '@proj/array/extensions';
import { openFile, StreamDeserializer, tableFromIPC, tableToIPC } from '@proj/ipc';
import {
  batchesFromRows,
  concatTables,
  dropColumns,
  formatTable,
  RecordBatch,
  rebatch,
  recordBatch,
  renameColumns,
  Schema,
  Table,
  tableFromArrays,
  tableFromJSONRows,
  tableFromRows,
  withColumns,
  withMetadata,
} from '@proj/record-batch';
import { exactly } from './exactly.js';

const table = tableFromArrays({
  id: int32Array([1, 2, 3]),
  city: arrayFrom(['Oslo', 'Lima', 'Oslo'], dictionary(utf8())),
  rain: arrayFrom([1.5, null, 0.2], float64()),
});
exactly<{ id: number | null; city: string | null; rain: number | null }[]>()(table.toRows());
exactly<(string | null)[]>()(table.column('city').toArray());
exactly<Int32Array>()(table.batches[0].column('id').values);
exactly<{ city: string | null }[]>()(concatTables([table, table]).select(['city']).sliceView(1).toRows());
exactly<unknown[]>()(table.column(0).toArray());
export const untyped: Table = table;
formatTable(table);

const batch = recordBatch({ id: [1n], flag: [true] });
exactly<{ id: number | null; flag: boolean | null }[]>()(batch.toRows({ int64: 'number' }));
exactly<string | null>()(
  batch
    .addColumn('s', arrayFrom(['a']))
    .column('s')
    .front(),
);
exactly<boolean | null>()(batch.extractStructArray().child('flag').front());
tableToIPC([batch, table]);

const rows = tableFromRows(
  [
    { a: 1, b: 'x' },
    { a: 2, c: new Date() },
  ],
  { a: int64() },
);
exactly<{ a: bigint | null; b: string | null; c: Date | null }[]>()(rows.toRows());

const schema = new Schema([field('id', int32(), { nullable: false }), field('name', utf8())]);
type Person = { id: number | null; name: string | null };
declare const bytes: Uint8Array;
exactly<Person[]>()(new RecordBatch(schema, []).toRows());
exactly<Person[]>()(new Table(schema, [batch]).toRows());
exactly<Person[]>()(tableFromRows([], schema).toRows());
exactly<Person[]>()(tableFromIPC(bytes, { schema: new Schema({ id: int32(), name: utf8() }) }).toRows());
exactly<Person[]>()(new StreamDeserializer({ schema }).push(bytes)[0].toRows());
exactly<Person[]>()((await (await openFile(bytes, { schema })).batch(0)).toRows());
exactly<unknown>()(tableFromIPC(bytes).toRows()[0].anything);

const people = new Table(schema, []);
exactly<{ name: number | null; id: string | null }[]>()(renameColumns(people, { id: 'name', name: 'id' }).toRows());
exactly<{ id: bigint | null; name: string | null; ok: boolean | null }[]>()(
  withColumns(people, { id: arrayFrom([], int64()), ok: [true] }).toRows(),
);
exactly<{ name: string | null }[]>()(dropColumns(people, ['id']).batches[0].toRows());
exactly<Person[]>()(withMetadata(people, { by: 'us', old: null }).toRows());
exactly<BigInt64Array>()(renameColumns(recordBatch({ a: arrayFrom([], int64()) }), { a: 'b' }).column('b').values);
exactly<boolean | null>()(dropColumns(batch, ['id']).extractStructArray().child('flag').front());
exactly<Person[]>()(rebatch(people.batches[0], 10).batches[0].toRows());
exactly<Person[]>()(tableFromJSONRows([], schema).toRows());

const unknownTable = tableFromIPC(bytes);
exactly<unknown>()(dropColumns(renameColumns(unknownTable, { a: 'b' }), ['c']).toRows()[0].anything);
exactly<unknown>()(withColumns(unknownTable, { ok: [true] }).toRows()[0].anything);
exactly<(boolean | null)[]>()(
  withColumns(unknownTable, { ok: [true] })
    .column('ok')
    .toArray(),
);
exactly<unknown>()(dropColumns(people, people.names).toRows()[0].anything);
exactly<unknown>()(renameColumns(people, new Map([[0, 'key']])).toRows()[0].key);
declare const newNames: Record<string, string>;
exactly<unknown>()(renameColumns(people, newNames).toRows()[0].anything);

declare const cursor: AsyncIterable<{ id: number; tags: string[] }>;
for await (const inferred of batchesFromRows(cursor, { batchSize: 10 })) {
  exactly<{ id: number | null; tags: (string | null)[] | null }[]>()(inferred.toRows());
}
exactly<Person[]>()([...batchesFromRows([{ id: 1 }], { schema })][0].toRows());
tableToIPC(batchesFromRows([{ id: 1 }]));
// @ts-expect-error: async rows give batches only to `for await`
tableToIPC(batchesFromRows(cursor));

// A batch that has only nulls in a column gives it utf8, where a whole table gives it the null type.
const [blank] = batchesFromRows([{ note: null, tags: [], deep: { note: null } }]);
exactly<'utf8'>()(blank.column('note').type.kind);
exactly<{ note: string | null; tags: (string | null)[] | null; deep: { note: string | null } | null }[]>()(
  blank.toRows(),
);
exactly<'null'>()(tableFromRows([{ note: null }]).column('note').type.kind);

// A key that no row has gives no column, and a numeric key gives a name.
declare const sparse: { id: number; note?: string; deep: { at?: Date } }[];
type Sparse = { id: number | null; note?: string | null; deep: { at?: Date | null } | null };
exactly<Sparse[]>()([...batchesFromRows(sparse)][0].toRows());
exactly<Sparse[]>()(tableFromRows(sparse).toRows());
exactly<Sparse | null>()(arrayFrom(sparse).front());
exactly<string | null>()(tableFromRows(sparse, { note: utf8() }).toRows()[0].note);
exactly<(string | null)[]>()(tableFromRows(sparse).column('note').toArray());
exactly<string | null | undefined>()(withColumns(tableFromRows(sparse), { ok: [true] }).toRows()[0].note);
export const anyTable: Table = tableFromRows(sparse);
tableToIPC(batchesFromRows(sparse));
declare const someColumns: { id: number[]; note?: ReturnType<typeof int32Array> };
exactly<{ id: number | null; note?: number | null }[]>()(tableFromArrays(someColumns).toRows());

const years = [{ country: 'NO', 2020: 5 }];
type Years = { country: string | null; '2020': number | null }[];
exactly<Years>()([...batchesFromRows(years)][0].toRows());
exactly<Years>()(tableFromRows(years).toRows());
exactly<number | null | undefined>()(arrayFrom(years).front()?.[2020]);
exactly<(bigint | null)[]>()(tableFromRows(years, { 2020: int64() }).column('2020').toArray());
exactly<(number | null)[]>()(
  tableFromArrays({ 2020: [5] })
    .column('2020')
    .toArray(),
);

class Trip {
  id = 1;
  describe(): string {
    return `${this.id}`;
  }
}
exactly<{ id: number | null }[]>()(tableFromRows([new Trip()]).toRows());

export function fromAnyRows<R extends object>(given: R[]): Table {
  return tableFromRows(given);
}

// Arrow data keeps its types, without their encodings.
exactly<Float64Array>()(tableFromRows(table).column('rain').values);
exactly<'utf8'>()([...batchesFromRows(table)][0].column('city').type.kind);
exactly<(bigint | null)[]>()(tableFromRows(table, { id: int64() }).column('id').toArray());
exactly<Person[]>()([...batchesFromRows(table, { schema })][0].toRows());
exactly<unknown>()(tableFromRows(unknownTable).toRows()[0].anything);
const marked = tableFromArrays({ id: arrayFrom([], uuid.field('id')) });
exactly<{ id: string | null }[]>()(tableFromRows(marked).toRows({ extensions: [uuid] }));
exactly<{ id: string | null }[]>()([...batchesFromRows(marked)][0].toRows({ extensions: [uuid] }));

export function disposes(): void {
  using view = table.sliceView(1);
  using column = view.column('id').sliceView(1);
  column.front();
}

import { arrayFrom, dictionary, field, float64, int32, int32Array, int64, utf8 } from '@proj/array';
import { openFile, StreamDeserializer, tableFromIPC, tableToIPC } from '@proj/ipc';
import {
  concatTables,
  formatTable,
  RecordBatch,
  recordBatch,
  Schema,
  Table,
  tableFromArrays,
  tableFromRows,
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

export function disposes(): void {
  using view = table.sliceView(1);
  using column = view.column('id').sliceView(1);
  column.front();
}

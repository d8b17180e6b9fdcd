import { arrayFrom, type DataType, int32Array, timestamp, utf8Array } from '@proj/array';
import { filter, type SortKey, sort, sortIndices, take, unify } from '@proj/compute';
import { concatTables, type Table, tableFromArrays } from '@proj/record-batch';
import { exactly } from './exactly.js';

const delays = int32Array([1]);
const table = tableFromArrays({ city: utf8Array(['Oslo']), delay: delays, at: arrayFrom([1n], timestamp('us')) });
const [batch] = table.batches;
declare const untyped: Table;

// The result is of the source's kind, and a chunked column gives one array.
exactly<typeof table>()(take(table, [0]));
exactly<typeof batch>()(take(batch, sortIndices(batch, 'city')));
exactly<typeof delays>()(take(table.column('delay'), delays));
exactly<typeof table>()(filter(table, [true]));
exactly<typeof delays>()(filter(delays, [true]));
exactly<typeof table>()(sort(table, ['city', { column: 'delay', descending: true, nulls: 'first' }]));
exactly<typeof batch>()(sort(batch));
exactly<typeof table>()(sort(table, { descending: true }));
exactly<typeof delays>()(sort(table.column('delay'), { descending: true }));
exactly<Uint32Array>()(sortIndices(delays));

// Predicates get the values of the options, and those by column get no null.
filter(delays, (delay, index) => [exactly<number | null>()(delay), exactly<number>()(index)]);
filter(table.column('at'), (at) => exactly<Date | null>()(at), { temporal: 'date' });
filter(table, (row) => exactly<{ city: string | null; delay: number | null; at: bigint | null }>()(row));
filter(batch, (row) => exactly<Date | null>()(row.at), { temporal: 'date' });
filter(table, { delay: (delay) => exactly<number>()(delay), at: (at) => exactly<bigint>()(at) });
filter(table, { at: (at) => exactly<Date>()(at) }, { temporal: 'date' });
exactly<typeof table>()(sort(filter(table, { delay: (minutes) => minutes > 15 }), 'city'));

// Columns that are known only at run time take any name.
const keys: SortKey[] = ['a', { column: 2 }];
exactly<Table>()(sort(filter(untyped, { a: (value) => exactly<unknown>()(value) }), keys));

// @ts-expect-error: no such column
sort(table, 'town');
// @ts-expect-error: no such column
sort(table, { column: 'town' });
// @ts-expect-error: no such column
filter(table, { town: () => true });
// @ts-expect-error: an array has no columns
sort(delays, 'delay');
// @ts-expect-error: a mask holds booleans
filter(table, [1]);

// A limit, a collator and a dictionary's order change no type, and `map` may pass its own arguments.
exactly<typeof table>()(sort(table, { column: 'city', collator: new Intl.Collator('sv') }, { limit: 5 }));
exactly<typeof batch>()(sort(batch, undefined, { limit: 5 }));
exactly<typeof delays>()(sort(delays, { order: 'dictionary' }, { limit: 5 }));
exactly<Uint32Array>()(sortIndices(table, 'city', { limit: 5 }));
exactly<number>()([table].map(sort)[0].numRows);
// @ts-expect-error: a limit is a number
sort(table, 'city', { limit: '5' });
// @ts-expect-error: no such order
sort(table, { column: 'city', order: 'entries' });

// Each unified source keeps its kind, and a column keeps its type only where all sources agree.
const other = tableFromArrays({ city: utf8Array(['Lima']), delay: Float64Array.of(0.5), seats: delays });
const [unifiedTable, unifiedBatch] = unify([table, other.batches[0]]);
exactly<(string | null)[]>()(unifiedTable.column('city').toArray());
exactly<(number | null)[]>()(unifiedTable.batches[0].column('seats').toArray());
exactly<DataType>()(unifiedBatch.column('delay').type);
unifiedBatch.extractStructArray();
exactly<(string | null)[]>()(
  concatTables(unify([table, other]))
    .column('city')
    .toArray(),
);
exactly<(typeof table)[]>()(unify(new Set([table])));
exactly<[Table, Table]>()(unify([table, untyped]));
// @ts-expect-error: no such column
unifiedTable.toRows()[0].town;
// @ts-expect-error: an array has no columns
unify([delays]);

import { arrayFrom, int32, list, utf8 } from '@proj/array';
import { aggregate, mean, structField, where } from '@proj/compute';
import {
  expectColumns,
  type RecordBatch,
  type Table,
  tableFromArrays,
  tableFromMessage,
  tableToMessage,
} from '@proj/record-batch';
import { exactly } from './exactly.js';

declare const read: Table;
declare const batch: RecordBatch;
const trips = expectColumns(read, {
  city: 'string',
  n: 'number',
  at: 'temporal',
  ok: 'boolean',
  price: 'decimal',
  raw: 'binary',
  tags: list(utf8()),
});

const [row] = trips.toRows();
exactly<string | null>()(row.city);
exactly<number | bigint | null>()(row.n);
exactly<Date | bigint | null>()(row.at);
exactly<boolean | null>()(row.ok);
exactly<string | null>()(row.price);
exactly<Uint8Array | null>()(row.raw);
exactly<(string | null)[] | null>()(row.tags);

const [handy] = trips.toRows({ int64: 'number', temporal: 'date', decimal: 'number' });
exactly<number | null>()(handy.n);
exactly<Date | null>()(handy.at);
exactly<number | null>()(handy.price);
exactly<(string | null)[]>()(trips.column('city').toArray());
exactly<(number | null)[]>()(expectColumns(batch, { n: 'number' }).column('n').toArray({ int64: 'number' }));
exactly<(number | null)[]>()(expectColumns(batch, { 7: int32() }).column('7').toArray());

const late = where(trips, { n: { gt: 15 }, at: { gte: new Date() }, city: { in: ['SEA'] } });
const [total] = aggregate(late, { n: mean('n') }, { by: 'city' }).toRows();
exactly<string | null>()(total.city);
exactly<typeof trips>()(tableFromMessage(tableToMessage(trips).message));

// @ts-expect-error it was not expected
row.other;
// @ts-expect-error no such kind
expectColumns(read, { n: 'integer' });

const points = arrayFrom([{ name: 'a' }]);
exactly<(string | null)[]>()(structField(points, 'name').toArray());
exactly<(string | null)[]>()(structField(tableFromArrays({ points }).column('points'), 'name').toArray());
structField(read.column('points'), 'name').chunks;

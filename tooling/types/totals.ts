import { arrayFrom, decimal32, dictionary, float32, int32Array, timestamp, utf8Array } from '@proj/array';
import { aggregate, count, countDistinct, distinct, max, mean, min, sum } from '@proj/compute';
import type { PendingReader } from '@proj/flight';
import type { Reader } from '@proj/ipc';
import { type Table, tableFromArrays } from '@proj/record-batch';
import { exactly } from './exactly.js';

const delays = int32Array([1]);
const table = tableFromArrays({
  city: utf8Array(['Oslo']),
  delay: delays,
  rain: arrayFrom([1], dictionary(float32())),
  price: arrayFrom(['1.00'], decimal32(5, 2)),
  at: arrayFrom([new Date()], timestamp('ms')),
});
const [batch] = table.batches;
type Trips = NonNullable<typeof table.schema.shape>;
declare const untyped: Table;
declare const reader: Reader<Trips>;
declare const pending: PendingReader<Trips>;

type Counted = { city: string | null; n: number | null }[];
exactly<Counted>()(aggregate(table, { n: count() }, { by: 'city' }).toRows());
exactly<Counted>()(aggregate(batch, { n: countDistinct('at') }, { by: ['city'] }).toRows());
exactly<Counted>()((await aggregate(reader, { n: count('at') }, { by: 'city' })).toRows());
exactly<Counted>()((await aggregate(pending, { n: mean('price') }, { by: 'city' })).toRows());
exactly<Counted>()((await aggregate(Promise.resolve(reader), { n: count() }, { by: 'city' })).toRows());

exactly<{ delay: bigint | null; rain: number | null; price: string | null }[]>()(
  aggregate(table, { delay: sum('delay'), rain: sum('rain'), price: sum('price') }).toRows(),
);
exactly<{ first: Date | null; last: string | null }[]>()(
  aggregate(table, { first: min('at'), last: max('city') }).toRows(),
);
exactly<(number | null)[]>()(
  aggregate(untyped, { n: mean('any') }, { by: 'other' })
    .column('n')
    .toArray(),
);

// @ts-expect-error: no such column
aggregate(table, { n: mean('dealy') });
// @ts-expect-error: no such key
aggregate(table, { n: count() }, { by: ['town'] });
// @ts-expect-error: a measure must be called
aggregate(table, { n: count });

exactly<typeof table>()(distinct(table, ['city', 'delay']));
exactly<typeof batch>()(distinct(batch, 'city'));
exactly<typeof delays>()(distinct(table.column('delay')));
// @ts-expect-error: no such column
distinct(table, 'town');

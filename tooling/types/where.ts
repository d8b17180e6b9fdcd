import { arrayFrom, dictionary, int64, list, timestamp, utf8 } from '@proj/array';
import { type Conditions, where, whereIndices } from '@proj/compute';
import { type Table, tableFromArrays } from '@proj/record-batch';
import { exactly } from './exactly.js';

const trips = tableFromArrays({
  id: arrayFrom([], int64()),
  delay: [1.5],
  origin: arrayFrom([], dictionary(utf8())),
  at: arrayFrom([], timestamp('us')),
  stops: arrayFrom([], list(utf8())),
});
declare const read: Table;
declare const fromUrl: Conditions;

exactly<typeof trips>()(
  where(trips, { id: { eq: 5 }, at: { gt: new Date() }, origin: { in: ['SEA'], contains: 'S' } }),
);
exactly<(typeof trips.batches)[0]>()(
  where(trips.batches[0], ['any', { stops: { isNull: true } }, ['all', { delay: { lt: 1 } }]]),
);
exactly<Uint32Array>()(whereIndices(read, { a: { gt: 1n }, b: { startsWith: 'x', ignoreCase: true } }));
where(read, fromUrl);

// @ts-expect-error no such column
where(trips, { late: { gt: 1 } });
// @ts-expect-error no such operator
where(trips, { delay: { above: 1 } });
// @ts-expect-error a bare number against a timestamp
where(trips, { at: { gt: 1 } });
// @ts-expect-error only text contains
where(trips, ['any', { delay: { contains: '1' } }]);
// @ts-expect-error a list takes only isNull
where(trips, { stops: { eq: 'a' } });

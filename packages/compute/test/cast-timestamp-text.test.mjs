// Timestamps become text in bulk, which must be the text that they have one by one.
import * as A from '@proj/array';
import { cast } from '@proj/compute';
import { tableFromArrays, toJSONRows } from '@proj/record-batch';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const textTypes = fc.constantFrom(A.utf8(), A.largeUtf8(), A.utf8View());
const orNull = (values) => fc.array(fc.option(values), { maxLength: 20 });

test('milliseconds have the text that Date gives them, in years of any length', () => {
  const edges = fc.constantFrom(-62167219200001, -62167219200000, 253402300799999, 253402300800000);
  const times = fc.oneof(...[1e13, 864e13].map((max) => orNull(fc.integer({ min: -max, max }))), orNull(edges));
  fc.assert(
    fc.property(times, textTypes, (values, type) => {
      const text = cast(A.arrayFrom([0, ...values], A.timestamp('ms', 'Asia/Tokyo')).sliceView(1), type);
      A.validate(text);
      expect(text.toArray()).toEqual(values.map((ms) => (ms === null ? null : new Date(ms).toISOString())));
    }),
    { seed: 23 },
  );
});

test.each(['s', 'us', 'ns'])('any count of %s has the text of toJSONRows', (unit) => {
  const counts = fc.oneof(...[2n ** 34n, 2n ** 55n, 2n ** 63n].map((size) => orNull(fc.bigInt(-size, size - 1n))));
  fc.assert(
    fc.property(counts, textTypes, (values, type) => {
      const at = A.arrayFrom(values, A.timestamp(unit));
      expect(cast(at, type).toArray()).toEqual(toJSONRows(tableFromArrays({ at })).map((row) => row.at));
    }),
    { seed: 23 },
  );
});

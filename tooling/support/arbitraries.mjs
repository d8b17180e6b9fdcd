// Random nested types, with values in the form that readers give.
import * as A from '@proj/array';
import fc from 'fast-check';
import { samples } from './samples.mjs';

const orNull = (value) => fc.oneof({ weight: 4, arbitrary: value }, fc.constant(null));
const few = (item) => fc.array(orNull(item), { maxLength: 4 });

const leaf = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.constantFrom(...samples.map(({ type, values }) => ({ type, value: fc.constantFrom(...values) }))),
  },
  fc.constantFrom(
    { type: A.float64(), value: fc.double() },
    { type: A.int64(), value: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }) },
    ...[A.utf8(), A.largeUtf8(), A.utf8View()].map((type) => ({ type, value: fc.string({ unit: 'binary' }) })),
  ),
);

function nested(depth) {
  if (!depth) return leaf;
  const inner = nested(depth - 1);
  const wrappers = [
    ...[A.list, A.largeList, A.listView, A.largeListView].map((list) => ({ type, value }) => ({
      type: list(type),
      value: few(value),
    })),
    ({ type, value }) => ({ type: A.fixedSizeList(type, 2), value: fc.tuple(orNull(value), orNull(value)) }),
    ({ type, value }, other) => ({
      type: A.struct({ a: type, b: other.type }),
      value: fc.tuple(orNull(value), orNull(other.value)).map(([a, b]) => ({ a, b })),
    }),
    ({ type, value }) => ({
      type: A.map(A.int8(), type),
      value: fc.array(fc.tuple(fc.nat(9), orNull(value)), { maxLength: 3 }),
    }),
    ...[A.sparseUnion, A.denseUnion].map((union) => ({ type, value }) => ({
      type: union({ flag: A.bool(), items: A.list(type) }),
      value: fc.oneof(fc.boolean(), few(value)),
    })),
    ({ type, value }) => ({ type: type.kind === 'dictionary' ? type : A.dictionary(type, A.int16()), value }),
    ({ type, value }) => ({ type: type.kind === 'runEndEncoded' ? type : A.runEndEncoded(type), value }),
  ];
  return fc.tuple(fc.constantFrom(...wrappers), inner, inner).map(([wrap, a, b]) => wrap(a, b));
}

/** A type, two lists of its values, and the bounds of a slice. */
export const cases = fc.oneof(nested(0), nested(1), nested(2), nested(3)).chain(({ type, value }) => {
  const values = fc.array(orNull(value), { maxLength: 20, size: 'max' });
  return fc.record({ type: fc.constant(type), first: values, second: values, start: fc.nat(10), end: fc.nat(20) });
});

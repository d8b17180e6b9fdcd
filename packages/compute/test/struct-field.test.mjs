import * as A from '@proj/array';
import { structField } from '@proj/compute';
import { rebatch, tableFromArrays } from '@proj/record-batch';
import { expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';
import { samples } from '../../../tooling/support/samples.mjs';

test.each(samples)('a field of $name is null wherever its struct is', ({ type, values }) => {
  const whole = A.structArray({ other: A.nullArray(5), x: A.arrayFrom(values, type) });
  const structs = A.arrayFromData({ ...whole.data, buffers: [Uint8Array.of(0b10111)] }).sliceView(1);
  const expected = values.with(3, null).slice(1);
  const column = rebatch(tableFromArrays({ structs }), 2).column(0);
  for (const found of [structField(structs, 'x'), structField(column, 1)]) {
    A.validate(found);
    expect([found.name, found.toArray()]).toEqual(['x', expected]);
  }
  expect(structField(whole, 'x').data.buffers).toBe(whole.child('x').data.buffers);
});

test('an unknown field, or a column of another type, is refused', () => {
  refuses(() => structField(A.arrayFrom([{ a: 1 }]), 'b'), 'invalid-argument', /no column is named "b"/);
  refuses(() => structField(A.arrayFrom([1]), 'b'), 'invalid-argument', /expected plain structs/);
});

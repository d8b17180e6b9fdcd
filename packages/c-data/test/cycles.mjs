// Exports and imports a batch over and over, with failed allocations and damaged structs on the way.
import * as A from '@proj/array';
import * as C from '@proj/c-data';
import { recordBatch } from '@proj/record-batch';
import { expect } from 'vitest';
import { abiOf } from './abi.mjs';

export const OWNERSHIPS = ['take', 'take-array', 'borrow'];

/** After so many cycles, the ways to export and to fail have met in every combination. */
export const ROUND = 2 * 3 * 7 * 13;

export function runCycles(space, ownership, count) {
  const { ARRAY, childOf, poke } = abiOf(space);
  const template = recordBatch({ n: [1, null], d: A.arrayFrom(['a', 'b'], A.dictionary(A.utf8View())) });
  const outcomes = { read: 0, limit: 0, 'invalid-data': 0 };
  for (let cycle = 0; cycle < count; cycle++) {
    const structs = C.allocateStructs(space);
    const source = template.sliceView();
    space.failAfter = cycle % 3 ? Infinity : cycle % 13;
    try {
      if (cycle % 2) C.extractArrowStructures(space, source, structs);
      const from = cycle % 2 ? structs : C.getArrowStructures(space, source);
      if (cycle % 7 === 0) poke(childOf(from.array, 1), ARRAY.n_buffers, 5);
      const batch = C.importRecordBatch(space, from, { ownership });
      if (batch.column('d').get(1) === 'b') outcomes.read++;
      batch.release();
    } catch (error) {
      outcomes[error.code]++;
    }
    space.failAfter = Infinity;
    source.release();
    structs.release();
  }
  expect(Object.keys(outcomes)).toHaveLength(3);
  expect(Object.values(outcomes).reduce((a, b) => a + b)).toBe(count);
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(count / 20);
  expect([space.live.size, space.faults]).toEqual([0, []]);
}

import * as A from '@proj/array';
import { adopt } from '@proj/buffer';
import { expect, test, vi } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';

function adopted() {
  const memory = Int32Array.of(1, 2, 3);
  const free = vi.fn(() => memory.fill(0));
  const owned = adopt(memory, free);
  const array = A.arrayFromData({ type: A.int32(), length: 3, buffers: [null, owned] });
  owned.release();
  return { array, free, memory };
}

test('the callback runs once, when the last owner is released', () => {
  const { array, free, memory } = adopted();
  expect(array.values.buffer).toBe(memory.buffer);
  const view = array.sliceView(1);
  const parent = A.structArray({ a: array, b: array });
  const child = parent.child('b');
  const copy = view.clone();
  for (const owner of [array, array, view, child]) owner.release();
  expect([free.mock.calls.length, child.get(2)]).toEqual([0, 3]);
  parent.release();
  parent.release();
  expect(free).toHaveBeenCalledTimes(1);
  refuses(() => child.get(2), 'invalid-state');
  expect(copy.toArray()).toEqual([2, 3]);
});

test('a copy of borrowed memory is independent of it', () => {
  const memory = Int32Array.of(1, 2);
  const array = A.int32Array(memory);
  const copy = array.clone();
  memory[0] = 9;
  expect([array.get(0), copy.get(0)]).toEqual([9, 1]);
});

test('borrowed WebAssembly memory that grows gives an error, never zeros', () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const array = A.int32Array(new Int32Array(memory.buffer, 0, 4).fill(7));
  expect(array.get(0)).toBe(7);
  memory.grow(1);
  for (const read of [() => array.get(0), () => array.toArray(), () => array.values])
    refuses(read, 'invalid-state', /grew/);
});

test('an allocator puts arrays straight into shared memory', () => {
  const shared = new SharedArrayBuffer(4096);
  let used = 0;
  const allocate = (size) => {
    used += size;
    return new Uint8Array(shared, used - size, size);
  };
  const words = ['grün and long enough to be decoded', null];
  const array = A.arrayFrom(words, A.utf8(), { allocator: { allocate } });
  expect([array.toArray(), array.data.buffers.every((view) => view.buffer === shared)]).toEqual([words, true]);
  used = 2048;
  A.arrayFrom(new Array(100).fill(1), A.float64(), { allocator: { allocate } });
  expect(used).toBe(2048 + 832);
  refuses(() => A.arrayFrom([1], A.int8(), { allocator: { allocate: () => new Uint8Array(1) } }), 'invalid-argument');
});

test('a message moves buffers, and copies only adopted ones', () => {
  const array = A.arrayFrom([['a'], null], A.list(A.dictionary(A.utf8())), { name: 'tags' });
  const { message, transfer } = A.arrayToMessage(array);
  const received = A.arrayFromMessage(structuredClone(message, { transfer }));
  expect([received.name, received.toArray()]).toEqual(['tags', [['a'], null]]);
  expect(transfer.map((buffer) => buffer.byteLength)).toEqual(new Array(5).fill(0));
  refuses(() => array.toArray(), 'invalid-state', /transferred/);

  const foreign = adopted();
  const posted = A.arrayToMessage(foreign.array);
  expect(A.arrayFromMessage(structuredClone(posted.message, posted)).toArray()).toEqual([1, 2, 3]);
  expect(foreign.array.get(0)).toBe(1);
});

import {
  ArrowError,
  adopt,
  allocate,
  copyBits,
  countBits,
  equalBits,
  GrowableBuffer,
  getBit,
  isArrowError,
  setBit,
} from '@proj/buffer';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';

const code = (expected) => expect.objectContaining({ name: 'ArrowError', code: expected });

test('allocations are zeroed and padded to 64 bytes', () => {
  for (const size of [0, 1, 64, 65]) {
    const bytes = allocate(size);
    expect(bytes).toEqual(new Uint8Array(size));
    expect(bytes.buffer.byteLength).toBe(Math.ceil(size / 64) * 64);
  }
  expect(() => allocate(-1)).toThrow(code('invalid-argument'));
  expect(() => allocate(2 ** 52)).toThrow(code('limit'));
});

test('a growable buffer keeps its contents, and moves a logarithmic number of times', () => {
  const buffer = new GrowableBuffer(Int32Array);
  const memories = new Set();
  for (let i = 0; i < 100000; i++) {
    const view = buffer.reserve(i + 1);
    view[i] = i;
    memories.add(view.buffer);
  }
  expect(memories.size).toBeLessThan(20);
  expect(buffer.reserve(0).every((value, i) => value === (i < 100000 ? i : 0))).toBe(true);
});

test('bitmaps count, copy and compare at any offset', () => {
  const bitsOf = (bytes) => Array.from({ length: bytes.length * 8 }, (_, i) => (bytes[i >> 3] >> (i & 7)) & 1);
  const bitmap = fc.uint8Array({ minLength: 32, maxLength: 32 });
  const count = fc.integer({ min: 0, max: 128 });
  fc.assert(
    fc.property(bitmap, bitmap, count, count, count, (source, target, from, to, length) => {
      const range = bitsOf(source).slice(from, from + length);
      expect(countBits(source, from, length)).toBe(range.filter(Boolean).length);
      const expected = bitsOf(target).toSpliced(to, length, ...range);
      copyBits(source, from, target, to, length);
      expect(bitsOf(target)).toEqual(expected);
      expect(equalBits(source, from, target, to, length)).toBe(true);
      if (!length) return;
      setBit(target, to + length - 1, !getBit(target, to + length - 1));
      expect(equalBits(source, from, target, to, length)).toBe(false);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('adopted memory is viewed, and freed once', () => {
  const memory = new Uint8Array(8);
  const free = vi.fn();
  const owned = adopt(memory, free);
  expect(owned.bytes.buffer).toBe(memory.buffer);
  owned[Symbol.dispose]();
  owned.release();
  expect(free).toHaveBeenCalledTimes(1);
  expect(() => owned.bytes).toThrow(code('invalid-state'));
});

test('errors are recognised by name', () => {
  expect(new ArrowError('limit', 'too much')).toMatchObject({ name: 'ArrowError', code: 'limit', message: 'too much' });
  expect([new ArrowError('limit', ''), new Error(''), null].map(isArrowError)).toEqual([true, false, false]);
});

// A short cut for `toEqual` and its kin, which make a string of every index and run each tester on every element.
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';

/** Deeper data may be a cycle. */
const MAX_DEPTH = 32;

/** Whether all of a value is in plain sight: an instance of a class may keep its content private. */
function isPlainData(value, depth = 0) {
  if (typeof value !== 'object' || value === null) return true;
  if (ArrayBuffer.isView(value) || value instanceof Date) return true;
  if (depth === MAX_DEPTH) return false;
  const isPlainPart = (part) => isPlainData(part, depth + 1);
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) return value.every(isPlainPart);
  return prototype === Object.prototype && !(Symbol.iterator in value) && Object.values(value).every(isPlainPart);
}

/** Accepts plain data that passes Node's stricter comparison. Every other verdict is left to Vitest. */
function acceptSameData(found, expected) {
  return typeof expected === 'object' && isPlainData(expected) && isDeepStrictEqual(found, expected) ? true : undefined;
}

expect.addEqualityTesters([acceptSameData]);

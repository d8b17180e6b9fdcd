import { describe, fail } from '@proj/buffer/internal';
import { isInteger, isUnion } from './kinds.js';
import type { DataType } from './model.js';

/** Each is a thousandth of the one before it. */
export const TIME_UNITS = ['s', 'ms', 'us', 'ns'] as const;

export const DECIMAL_DIGITS = { decimal32: 9, decimal64: 18, decimal128: 38, decimal256: 76 };

/**
 * Checks a type's own parameters, not those of its children. The factories, the IPC reader and the
 * C importer share these rules, and differ in whose fault a breach is.
 */
export function checkType<T extends DataType>(checked: T, code: 'invalid-argument' | 'invalid-data'): T {
  const type: DataType = checked;
  const expect = (ok: unknown, expected: string, found: unknown): void => {
    if (!ok) fail(code, `${type.kind} needs ${expected}, found ${describe(found)}`);
  };
  const range = (what: string, value: number, min: number, max: number): void =>
    expect(Number.isInteger(value) && value >= min && value <= max, `${what} from ${min} to ${max}`, value);

  if ('precision' in type) {
    range('a precision', type.precision, 1, DECIMAL_DIGITS[type.kind]);
    // The format sets no bound, but each value becomes a string with this many digits.
    range('a scale', type.scale, -1000, 1000);
  }
  if ('size' in type) range('a size', type.size, 0, 2 ** 31 - 1);
  if ('unit' in type) {
    const units = TIME_UNITS.slice(type.kind === 'time64' ? 2 : 0, type.kind === 'time32' ? 2 : 4);
    expect(units.includes(type.unit), `a unit of ${units.join(', ')}`, type.unit);
  }
  if ('indices' in type) expect(isInteger(type.indices), 'integer indices', type.indices?.kind);
  if (!('children' in type) || type.kind === 'struct') return checked;

  const count = isUnion(type) ? type.typeIds.length : type.kind === 'runEndEncoded' ? 2 : 1;
  expect(type.children.length === count, `${count} children`, type.children.length);
  const first = type.children[0]?.type;
  if (type.kind === 'runEndEncoded') {
    expect(['int16', 'int32', 'int64'].includes(first.kind), 'run ends of int16, int32 or int64', first.kind);
  }
  if (type.kind === 'map') {
    expect(first.kind === 'struct' && first.children.length === 2, 'a struct of a key and a value', first.kind);
  }
  if (isUnion(type)) {
    for (const id of type.typeIds) range('type ids', id, 0, 127);
    expect(new Set(type.typeIds).size === count, 'distinct type ids', type.typeIds.join());
  }
  return checked;
}

// Makes plain objects of one shape from converted columns, with no generated code.
import type { Field } from '../types/model.js';

/** The property for each field. Arrow allows repeated names, so later ones become `id_1`, `id_2`, … */
export function rowKeys(fields: readonly Field[]): string[] {
  const repeats = new Map(fields.map(({ name }) => [name, 0]));
  return fields.map(({ name }) => {
    let count = repeats.get(name) as number;
    let key = name;
    if (count) {
      do key = `${name}_${count++}`;
      while (repeats.has(key));
    }
    repeats.set(key, 1).set(name, count || 1);
    return key;
  });
}

type Row = Record<string, unknown>;

const blanks: (new () => Row)[] = [];

/**
 * A constructor of plain objects with room for `size` properties, which spares each row further allocations.
 * V8 gives room for every function that a constructor inherits from, and takes back what goes unused.
 */
function blankOf(size: number): new () => Row {
  blanks[size] ??= Object.assign(
    // biome-ignore lint/complexity/useArrowFunction: it is called with `new`
    Object.setPrototypeOf(function () {}, size ? blankOf(size - 1) : Function.prototype),
    { prototype: Object.prototype },
  );
  return blanks[size];
}

function fillRows(
  Blank: new () => Row,
  keys: string[],
  out: unknown[],
  at: number,
  columns: unknown[][],
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const row = new Blank();
    for (let k = 0; k < keys.length; k++) row[keys[k]] = columns[k][i];
    out[at + i] = row;
  }
}

/** Rows with more properties than this fill faster as hash tables, which take several times the memory. */
export const WIDE_ROW = 450;

/** With no prototype, an object is a hash table from the start. */
function HashRow(): Row {
  return Object.setPrototypeOf(Object.create(null), Object.prototype);
}

export function rowMaker(
  fields: readonly Field[],
): (out: unknown[], at: number, columns: unknown[][], count: number) => void {
  const keys = rowKeys(fields);
  if (keys.some((key) => key in {})) {
    // Assigning to `__proto__` would set the prototype, and `constructor` may be frozen.
    return (out, at, columns, count) => {
      for (let i = 0; i < count; i++) out[at + i] = Object.fromEntries(keys.map((key, k) => [key, columns[k][i]]));
    };
  }
  if (keys.length > WIDE_ROW) return fillRows.bind(null, HashRow as never, keys);
  const Blank = blankOf(keys.length);
  // Rows follow the shape that this lays down. Plain assignments would make a wide one a hash table.
  const model = new Blank();
  for (const key of keys)
    Object.defineProperty(model, key, { value: null, writable: true, enumerable: true, configurable: true });
  return fillRows.bind(null, Blank, keys);
}

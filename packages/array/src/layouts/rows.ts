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

export function rowMaker(
  fields: readonly Field[],
): (out: unknown[], at: number, columns: unknown[][], count: number) => void {
  const keys = rowKeys(fields);
  // Every key is an own property from the start, so assigning to `__proto__` does not set the prototype.
  const template = Object.fromEntries(keys.map((key) => [key, null]));
  return (out, at, columns, count) => {
    for (let i = 0; i < count; i++) {
      const row: Record<string, unknown> = { ...template };
      for (let k = 0; k < keys.length; k++) row[keys[k]] = columns[k][i];
      out[at + i] = row;
    }
  };
}

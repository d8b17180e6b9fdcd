// Our reading of a table in the JSON form of tooling/python/plain.py.
import { Buffer } from 'node:buffer';

function plain(value, type) {
  if (value === null) return null;
  if (type.kind === 'dictionary') return plain(value, type.values);
  if (type.kind === 'runEndEncoded') return plain(value, type.children[1].type);
  if (type.typeIds) return plain(value[1], type.children[value[0]].type);
  if (type.kind === 'struct') {
    const values = Object.values(value);
    return type.children.map((child, k) => plain(Array.isArray(value) ? values[k] : value[child.name], child.type));
  }
  if (type.children) return value.map((item) => plain(item, type.children[0].type));
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (typeof value === 'object') return Object.values(value).map(String);
  if (type.kind.startsWith('float')) return Number.isFinite(value) ? value : String(value);
  return typeof value === 'boolean' ? value : String(value);
}

export function plainTable(table) {
  return {
    names: table.names,
    columns: table.schema.fields.map(({ type }, k) =>
      table
        .column(k)
        .toArray({ temporal: 'raw', tagUnions: true })
        .map((value) => plain(value, type)),
    ),
  };
}

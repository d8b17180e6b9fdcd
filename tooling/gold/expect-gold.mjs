import { expect } from 'vitest';
import { goldField, goldJson, goldMetadata, goldValues } from './sets.mjs';

export function expectGold(set, { schema, batches }) {
  const json = goldJson(set);
  // Arrow C++ renamed the map's children when it wrote this set's stream, but not its file.
  if (set.endsWith('map_non_canonical') && schema.fields[0].type.children[0].name === 'entries') {
    const [entries] = json.schema.fields[0].children;
    for (const field of [entries, ...entries.children]) field.name = field.name.replace('some_', '');
  }
  expect(schema.fields).toEqual(json.schema.fields.map(goldField));
  expect(schema.metadata).toEqual(goldMetadata(json.schema.metadata));
  expect(batches.map((batch) => batch.numRows)).toEqual(json.batches.map((batch) => batch.count));
  for (const [b, batch] of json.batches.entries()) {
    for (const [k, field] of json.schema.fields.entries()) {
      const found = batches[b].column(k).toArray({ temporal: 'raw', decimal: 'unscaled' });
      expect(found, `batch ${b}, column ${k}`).toEqual(goldValues(json, field, batch.columns[k]));
    }
  }
}

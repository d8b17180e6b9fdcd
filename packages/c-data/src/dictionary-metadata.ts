// The C interface can mark a dictionary's values as an extension type. IPC, and the rest of this library,
// have only the field to mark. These two functions translate.
import type { Metadata } from '@proj/array';
import { EXTENSION_METADATA, EXTENSION_NAME } from '@proj/array/internal';

const EXTENSION_KEYS = [EXTENSION_NAME, EXTENSION_METADATA];

/** The canonical extensions whose storage cannot be a dictionary. That of `arrow.opaque` can be any type. */
const VALUE_EXTENSIONS: readonly (string | undefined)[] = [
  'arrow.bool8',
  'arrow.fixed_shape_tensor',
  'arrow.json',
  'arrow.parquet.variant',
  'arrow.timestamp_with_offset',
  'arrow.uuid',
  'arrow.variable_shape_tensor',
];

/** The metadata of a dictionary-encoded field, and that of its values. */
export interface DictionaryMetadata {
  readonly field: Metadata;
  readonly values: Metadata;
}

function withExtensionOf(source: Metadata, target: Metadata): Metadata {
  return new Map([...target, ...[...source].filter(([key]) => EXTENSION_KEYS.includes(key))]);
}

function withoutExtension(metadata: Metadata): Metadata {
  return new Map([...metadata].filter(([key]) => !EXTENSION_KEYS.includes(key)));
}

/** The field's metadata on import: it shows the extension of its values, unless it has one of its own. */
export function importedFieldMetadata({ field, values }: DictionaryMetadata): Metadata {
  return values.has(EXTENSION_NAME) && !field.has(EXTENSION_NAME) ? withExtensionOf(values, field) : field;
}

/** Both on export: an extension that belongs to the values goes to them, and leaves the field. */
export function exportedMetadata({ field, values }: DictionaryMetadata): DictionaryMetadata {
  const belongsToValues = values.has(EXTENSION_NAME)
    ? EXTENSION_KEYS.every((key) => field.get(key) === values.get(key))
    : VALUE_EXTENSIONS.includes(field.get(EXTENSION_NAME));
  if (!belongsToValues) return { field, values };
  return { field: withoutExtension(field), values: withExtensionOf(field, values) };
}

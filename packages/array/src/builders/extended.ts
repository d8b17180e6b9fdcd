// Takes the meaning of an extension type to its storage.
import { type Described, metadataOf } from '../types/described.js';
import { EXTENSION_METADATA, type Extension, findExtension } from '../types/extension.js';
import { decodedType } from '../types/kinds.js';

/** A value for a field of an extension type that is in the form of its storage already. */
export class Stored {
  declare readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** The function from a field's values to what its storage takes, if the caller passed its extension type. */
export function storageMapper(
  extensions: readonly Extension[] | undefined,
  target: Described,
): ((value: unknown) => unknown) | undefined {
  const metadata = metadataOf(target);
  const extension = findExtension(extensions, metadata);
  if (!extension) return undefined;
  const toStored = extension.write?.(decodedType(target.type), metadata?.get(EXTENSION_METADATA) ?? '');
  return (value) => {
    if (value instanceof Stored) return value.value;
    return value === null || value === undefined || !toStored ? value : toStored(value as never);
  };
}

// What the canonical extension types share.
import { invalid } from '@proj/buffer/internal';
import { EXTENSION_METADATA, EXTENSION_NAME } from '../types/extension.js';
import { field, toMetadata } from '../types/field.js';
import type { DataType, Field, MetadataInit } from '../types/model.js';
import { typeName } from '../types/name.js';

/** Options of an extension's `field`. */
export interface FieldOptions {
  /** Whether builders accept a null for the field. Default: true. */
  readonly nullable?: boolean;
  /** Further metadata, beside the two keys that name the extension. */
  readonly metadata?: MetadataInit;
}

export type NamedField<T extends DataType, N extends string> = Field<T> & { readonly name: N };

/** What a field stores, and how its metadata marks that as an extension type. */
interface Marking<T> {
  readonly storage: T;
  readonly extension: string;
  readonly parameters?: string;
}

export function extensionField<T extends DataType, N extends string>(
  name: N,
  { storage, extension, parameters = '' }: Marking<T>,
  options: FieldOptions | undefined,
): NamedField<T, N> {
  const metadata = new Map(toMetadata(options?.metadata))
    .set(EXTENSION_NAME, extension)
    .set(EXTENSION_METADATA, parameters);
  return field(name, storage, { nullable: options?.nullable, metadata });
}

export function refuseStorage(extension: string, expected: string, found: DataType): never {
  invalid(`${extension} is stored as ${expected}, found ${typeName(found)}`);
}

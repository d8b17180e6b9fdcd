// IPC has one field for a dictionary and its values. pyarrow takes an extension type there to be stored as the
// dictionary, and refuses the whole file if it is a canonical one that is defined on plain values. So on such a field
// the two keys travel under other names, which other readers pass on as ordinary metadata.
import type { Field, Metadata } from '@proj/array';
import { EXTENSION_NAME, metadataOf } from '@proj/array/internal';

const USUAL_PREFIX = 'ARROW:extension:';
const VALUES_PREFIX = 'values:extension:';

/** The opaque type is defined on any storage. */
const NEEDS_PLAIN_VALUES = /^arrow\.(?!opaque$)/;

function renamed(metadata: Metadata, from: string, to: string): Metadata {
  return new Map(Array.from(metadata, ([key, value]) => [key.replace(from, to), value]));
}

export function metadataToWrite(field: Field): Metadata {
  const metadata = metadataOf(field) as Metadata;
  const isAtRisk = field.type.kind === 'dictionary' && NEEDS_PLAIN_VALUES.test(metadata.get(EXTENSION_NAME) ?? '');
  return isAtRisk ? renamed(metadata, USUAL_PREFIX, VALUES_PREFIX) : metadata;
}

/** For the field of a dictionary. */
export function metadataAsMeant(written: Metadata): Metadata {
  return written.has(EXTENSION_NAME) ? written : renamed(written, VALUES_PREFIX, USUAL_PREFIX);
}

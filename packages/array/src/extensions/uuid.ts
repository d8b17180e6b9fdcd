import { badArgument } from '@proj/buffer/internal';
import { isBytes } from '../data/bytes.js';
import type { Extension, ExtensionType } from '../types/extension.js';
import { fixedSizeBinary } from '../types/flat.js';
import type { DataType, FixedSizeBinaryType } from '../types/model.js';
import { extensionField, type FieldOptions, type NamedField, refuseStorage } from './canonical.js';

const NAME = 'arrow.uuid';
const UUID_TEXT = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const HEX = '0123456789abcdef';
/** Where each byte's two digits lie in the text. */
const PLACES = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];

function checkStorage(storage: DataType): void {
  if (storage.kind !== 'fixedSizeBinary' || storage.size !== 16) refuseStorage(NAME, 'fixedSizeBinary(16)', storage);
}

function textMaker(): (bytes: Uint8Array) => string {
  // One flat string from character codes takes a fraction of the time and memory of joined pieces.
  const codes = Array.from({ length: 36 }, () => '-'.charCodeAt(0));
  return (bytes) => {
    for (let k = 0; k < PLACES.length; k++) {
      codes[PLACES[k]] = HEX.charCodeAt(bytes[k] >> 4);
      codes[PLACES[k] + 1] = HEX.charCodeAt(bytes[k] & 15);
    }
    return String.fromCharCode.apply(null, codes);
  };
}

function toBytes(value: unknown): Uint8Array {
  if (isBytes(value)) return value;
  if (typeof value !== 'string' || !UUID_TEXT.test(value)) {
    badArgument('a UUID such as "123e4567-e89b-12d3-a456-426614174000", or its 16 bytes', value);
  }
  return Uint8Array.from(PLACES, (at) => Number.parseInt(value.slice(at, at + 2), 16));
}

interface Uuid extends Extension<string, typeof NAME> {
  /** Makes a field of this extension type. */
  field<const N extends string>(
    name: N,
    options?: FieldOptions,
  ): NamedField<ExtensionType<FixedSizeBinaryType, typeof NAME, string>, N>;
}

/**
 * The extension type `arrow.uuid`: a `fixedSizeBinary(16)`, read as lower-case text. Builders take text in either case,
 * or the bytes.
 *
 * @example
 * ```js
 * import { arrayFrom } from '@proj/array';
 * import { uuid } from '@proj/array/extensions';
 *
 * const ids = arrayFrom(['123E4567-E89B-12D3-A456-426614174000'], uuid.field('id'), { extensions: [uuid] });
 * ids.get(0, { extensions: [uuid] }); // => '123e4567-e89b-12d3-a456-426614174000'
 * ids.get(0).length; // => 16
 * ```
 */
export const uuid: Uuid = {
  name: NAME,
  field: (name, options) => extensionField(name, { storage: fixedSizeBinary(16), extension: NAME }, options),
  read(storage) {
    checkStorage(storage);
    return textMaker();
  },
  write(storage) {
    checkStorage(storage);
    return toBytes;
  },
};

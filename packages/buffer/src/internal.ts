// Shared with the other @proj packages only. Applications must not import it: it can change in any minor release.
export {
  allocateAs,
  allocateExact,
  classOf,
  dataView,
  joinBytes,
  setElements,
  type TypedArrayClass,
  toBytes,
  viewAs,
} from './allocate.js';
export { type Arena, createArena, trackViews } from './arena.js';
export { sliceBits } from './bitmap.js';
export { atPlace, atRow, badArgument, describe, fail, inColumn, invalid, isLimitError } from './error.js';
export { opaque } from './opaque.js';
export { dispose, release, released, retain } from './ownership.js';
export {
  decodeMetadataText,
  decodeUtf8,
  encodeMetadataText,
  encodeUtf8,
  encodeUtf8Into,
  isWellFormed,
  utf8Start,
} from './text.js';

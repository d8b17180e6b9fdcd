// Shared with the other @proj packages only. Applications must not import it: it can change in any minor release.
export { allocateAs, allocateExact, dataView, joinBytes, type TypedArrayClass, toBytes, viewAs } from './allocate.js';
export { type Arena, createArena, trackViews } from './arena.js';
export { sliceBits } from './bitmap.js';
export { atPlace, atRow, badArgument, describe, fail, inColumn, invalid } from './error.js';
export { dispose, release, released, retain } from './ownership.js';

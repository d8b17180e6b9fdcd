// Shared with the other @proj packages only. Applications must not import it: it can change in any minor release.
export { batchOf, selectFields } from './record-batch.js';
export { checkFields } from './schema.js';
export { type Chunk, chunksOf, tableOfChunks } from './table.js';
export { printable, structOf } from './tabular.js';

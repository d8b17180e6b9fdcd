// The contract with the other @proj packages, which docs/architecture.md describes. Applications must not import
// it: it can change in any minor release.
export { wrapChunks } from './arrays/chunked.js';
export { isColumn } from './arrays/column.js';
export { wrap } from './arrays/wrap.js';
export { inferData } from './builders/column.js';
export { dataFromRows } from './builders/rows.js';
export { type Buffers, columnData, continues, sliceData } from './data/array-data.js';
export { sliceChunks } from './data/chunks.js';
export { type BufferSpec, byteLengthOf, type Layout } from './data/layout.js';
export { ensureReadable } from './data/memory.js';
export { countNulls } from './data/nulls.js';
export { bufferView, checkCounts } from './data/structure.js';
export { checkValues } from './dispatch/check.js';
export { copyData, createJoiner } from './dispatch/copy.js';
export { dataFromInit } from './dispatch/from-init.js';
export { isolate } from './dispatch/isolate.js';
export { layoutOf } from './dispatch/layouts.js';
export { createMerger } from './dispatch/merge.js';
export { iterateValues, toValues } from './dispatch/read.js';
export { indicesOfMask } from './operations/indices.js';
export { checkType } from './types/check.js';
export { type ColumnsOf, type FieldInit, type FieldsInit, toFields, toMetadata } from './types/field.js';
export type { InferredColumns, InferredFrom } from './types/inputs.js';
export { childFields } from './types/kinds.js';
export { fieldIndex, rowKeys } from './types/lookup.js';
export type { NoOptions } from './types/values.js';
export type { ConversionOptions } from './values/conversion.js';
export type { Lease } from './values/iterate.js';

export { type ColumnInit, concatTables, recordBatch, tableFromArrays, tableFromRows } from './create.js';
export { equals } from './equals.js';
export { type FormatOptions, formatTable } from './format.js';
export { type Json, toJSONRows } from './readable.js';
export { type BatchOptions, RecordBatch } from './record-batch.js';
export { Schema } from './schema.js';
export { Table, type TableOptions } from './table.js';
export type { Tabular } from './tabular.js';
export { type BatchMessage, batchFromMessage, batchToMessage } from './transfer.js';

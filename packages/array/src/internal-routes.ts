export { fieldsOfRows, isArrowData } from './builders/origins.js';
export { rowsFor } from './builders/rows.js';
export { snapshotOfRow } from './builders/snapshot.js';
export { adviseCast } from './builders/sources.js';
export { checkExtensionsAgree } from './extensions/conflicts.js';
export { type Described, decoded, everyLevel, extensionKey, metadataOf } from './types/described.js';
export type { KeyOf, PlainColumns } from './types/inputs.js';
export type { ExtensionLink, HasExtension } from './types/values.js';

export { parseJson } from './extensions/json.js';
export { findExtension } from './types/extension.js';
export { findNumeral, isWrittenInFull, survivingFloat } from './values/json-numbers.js';

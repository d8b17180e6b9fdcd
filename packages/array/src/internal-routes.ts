export type { ExtensionLink, HasExtension } from './types/values.js';

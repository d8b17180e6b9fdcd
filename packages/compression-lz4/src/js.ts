import type { Codec } from '@proj/buffer';
import { createCodec } from './frame.js';
import { jsEngine } from './js-engine.js';

/** The LZ4 codec in JavaScript alone. It never tries WebAssembly. Both directions return new memory. */
export const lz4: Required<Codec> = /* @__PURE__ */ createCodec(jsEngine);

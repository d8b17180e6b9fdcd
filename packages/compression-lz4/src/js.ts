import type { Codec } from '@proj/buffer';
import { createCodec } from './frame.js';
import { jsEngine } from './js-engine.js';

/**
 * The LZ4 codec in JavaScript alone, on lz4js. It never tries WebAssembly. Both directions return new memory.
 *
 * lz4js checks nothing, so each block is measured before it is decoded. It can also end a block in a way that liblz4
 * refuses, so the last bytes are kept from it.
 */
export const lz4: Required<Codec> = /* @__PURE__ */ createCodec(jsEngine);

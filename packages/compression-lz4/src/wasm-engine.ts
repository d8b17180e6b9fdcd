import { BLOCK_BYTES, type Engine, WINDOW_BYTES } from './engine.js';
import { KERNEL } from './kernel-binary.js';

interface Kernel {
  prepare(): void;
  decode(input: number, inputEnd: number, output: number, floor: number, limit: number): number;
  encode(input: number, inputEnd: number, output: number): number;
}

// The memory never grows: it has room for one block of the largest size (64 pages) on each side, a
// spare page after each, and a stretch over which the output slides before its history is moved back.
const PAGE = 65536;
const INPUT = PAGE;
const OUTPUT = 66 * PAGE;
const SLIDE = WINDOW_BYTES + BLOCK_BYTES;
/** An output up to this size is decoded where it lies, and still in the cache when it is copied out. */
const WORKSPACE_BYTES = 16 * PAGE;
const PAGES = 66 + 5 + 64 + 1;

/** Throws where WebAssembly with SIMD cannot be compiled. */
export function wasmEngine(): Engine {
  const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  const module = new WebAssembly.Module(Uint8Array.from(atob(KERNEL), (character) => character.charCodeAt(0)));
  const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernel;
  const heap = new Uint8Array(memory.buffer);
  kernel.prepare();
  let cursor = OUTPUT;
  return {
    workspace: (length) => (length <= WORKSPACE_BYTES ? heap.subarray(OUTPUT, OUTPUT + length) : undefined),
    encode(block) {
      heap.set(block, INPUT);
      return heap.subarray(OUTPUT, kernel.encode(INPUT, INPUT + block.length, OUTPUT));
    },
    decode(block, output, at, room, history, follows) {
      const isInPlace = output.buffer === heap.buffer;
      if (isInPlace) {
        cursor = OUTPUT + at;
      } else if (!history || !follows || cursor > OUTPUT + SLIDE) {
        heap.set(output.subarray(at - history, at), OUTPUT);
        cursor = OUTPUT + history;
      }
      heap.set(block, INPUT);
      const start = cursor;
      cursor = kernel.decode(INPUT, INPUT + block.length, start, start - history, start + room);
      if (!cursor) return -1;
      if (!isInPlace) output.set(heap.subarray(start, cursor), at);
      return cursor - start;
    },
  };
}

// Seeded frames from libzstd, whole and damaged, for both engines of our decoder.
import { compress, decompress } from '@bokuweb/zstd-wasm';
import { isArrowError } from '@proj/buffer';
import { zstd as js } from '@proj/compression-zstd/js';
import { loadZstd, zstd as wasm } from '@proj/compression-zstd/wasm';
import { random } from '../support/files.mjs';

// This starts the binding, which a second `init` would break.
await loadZstd();

const DAMAGED_COPIES = 50;
const pick = (items, next) => items[next(items.length)];

/** Literals and matches in seeded proportions, so that libzstd has a use for every kind of section and table. */
function makeContent(next) {
  const content = Buffer.alloc(next(pick([40, 400, 4000, 4000, 40000, 400000], next)));
  const alphabet = pick([1, 2, 12, 100, 256], next);
  const [longestLiterals, longestMatch] = [0, 1].map(() => pick([2, 6, 20, 300, 70000], next));
  const reach = pick([4, 20, 1000, 400000], next);
  let offset = 1;
  for (let at = 1; at < content.length; ) {
    for (let left = next(longestLiterals); left > 0 && at < content.length; left--)
      content[at++] = next(1 + next(alphabet));
    if (next(3) === 0) offset = 1 + next(Math.min(at, reach));
    for (let left = next(longestMatch); left > 0 && at < content.length; left--, at++)
      content[at] = content[at - offset];
  }
  return content;
}

const FAULTS = [
  (bytes, at, next) => bytes.fill(bytes[at] ^ (1 << next(8)), at, at + 1),
  (bytes, at, next) => bytes.fill(next(256), at, at + 1),
  (bytes, at, next) => bytes.fill(pick([0, 255], next), at, at + 1 + next(8)),
  (bytes, at, next) => bytes.copyWithin(at, next(bytes.length)),
];

function damage(frame, next) {
  const bytes = frame.slice();
  // Headers and tables are at the front, and the first states of the sequences at the back.
  for (let left = 1 + next(2); left > 0; left--) {
    const near = next(Math.min(bytes.length, 80));
    pick(FAULTS, next)(bytes, pick([near, bytes.length - 1 - near, next(bytes.length)], next), next);
  }
  return bytes;
}

/** The content, or `undefined` if the codec refuses the frame. */
function attempt(codec, frame, length) {
  try {
    return codec.decompress(frame, length);
  } catch (error) {
    if (!isArrowError(error)) throw error;
  }
}

function checkSame(found, expected, fault) {
  if (!found || !expected || Buffer.compare(found, expected)) throw new Error(fault);
}

/** As WebAssembly, libzstd takes windows of up to 1 GiB, where it otherwise takes 2. */
function withSmallerWindow(frame) {
  const hasWindow = (frame[4] & 0x20) === 0;
  return hasWindow ? frame.with(5, Math.min(frame[5], 0xa0)) : frame;
}

/** We take zeros after a frame for padding, and libzstd does not. */
function libzstdContent(frame, length) {
  for (let end = frame.length; ; end--) {
    try {
      return decompress(withSmallerWindow(frame).subarray(0, end), { defaultHeapSize: length });
    } catch {
      if (frame[end - 1] !== 0) return undefined;
    }
  }
}

/** Throws on a finding. Otherwise it returns how many damaged frames were read, and how many refused. */
export function fuzzZstd(seed) {
  const next = random(seed);
  const content = makeContent(next);
  const frame = compress(content, pick([-7, -1, 1, 3, 5, 9, 13, 16, 19], next));
  for (const codec of [wasm, js]) checkSame(codec.decompress(frame, content.length), content, 'a frame was misread');

  let accepted = 0;
  for (let copy = 0; copy < DAMAGED_COPIES; copy++) {
    const damaged = damage(frame, next);
    const [byWasm, byJs] = [wasm, js].map((codec) => attempt(codec, damaged, content.length));
    if (!byWasm && !byJs) continue;
    checkSame(byWasm, byJs, 'the engines disagree');
    checkSame(byWasm, libzstdContent(damaged, content.length), 'libzstd refuses a frame, or reads it otherwise');
    accepted++;
  }
  return { accepted, refused: DAMAGED_COPIES - accepted };
}

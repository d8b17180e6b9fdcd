// Loops over bytes, four at a time. For short ranges they beat the built-ins, which need a new view for each call.

/** This holds for arrays from another realm too. */
export function isBytes(value: unknown): value is Uint8Array {
  // The first test is several times faster.
  return value instanceof Uint8Array || (value as Uint8Array | undefined)?.[Symbol.toStringTag] === 'Uint8Array';
}

const LONG_BYTES = 192;

/** The caller has checked both ranges. */
export function copyBytes(source: DataView, from: number, target: DataView, to: number, length: number): void {
  if (length < 4) {
    for (let k = 0; k < length; k++) target.setUint8(to + k, source.getUint8(from + k));
  } else if (length < LONG_BYTES) {
    const last = length - 4;
    for (let k = 0; k < last; k += 4) target.setInt32(to + k, source.getInt32(from + k, true), true);
    target.setInt32(to + last, source.getInt32(from + last, true), true);
  } else {
    const bytes = new Uint8Array(source.buffer, source.byteOffset + from, length);
    new Uint8Array(target.buffer, target.byteOffset + to, length).set(bytes);
  }
}

function equalWords(a: Int32Array, b: Int32Array): boolean {
  for (let k = 0; k < a.length; k += 4) {
    if ((a[k] ^ b[k]) | (a[k + 1] ^ b[k + 1]) | (a[k + 2] ^ b[k + 2]) | (a[k + 3] ^ b[k + 3])) return false;
  }
  return true;
}

/** Node, Bun and Deno have a global `Buffer`, which compares memory several times as fast as any loop. */
interface Runtime {
  readonly Buffer?: { compare?(a: Uint8Array, b: Uint8Array): number };
}

/** The caller has checked both ranges. */
export function equalBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  const compare = length > 1024 && (globalThis as Runtime).Buffer?.compare;
  if (compare) {
    const aBytes = new Uint8Array(a.buffer, a.byteOffset + aStart, length);
    return compare(aBytes, new Uint8Array(b.buffer, b.byteOffset + bStart, length)) === 0;
  }
  let k = 0;
  if (length > 1024 && (a.byteOffset + aStart) % 4 === 0 && (b.byteOffset + bStart) % 4 === 0) {
    // Aligned words are read three times faster, four at a time.
    k = length - (length % 16);
    const aWords = new Int32Array(a.buffer, a.byteOffset + aStart, k / 4);
    if (!equalWords(aWords, new Int32Array(b.buffer, b.byteOffset + bStart, k / 4))) return false;
  }
  for (; k + 4 <= length; k += 4) if (a.getInt32(aStart + k, true) !== b.getInt32(bStart + k, true)) return false;
  for (; k < length; k++) if (a.getUint8(aStart + k) !== b.getUint8(bStart + k)) return false;
  return true;
}

// AssemblyScript: LZ4 blocks, with SIMD copies.
//
// Copies move 16 or 32 bytes at a time and may run past their end, so the caller leaves 64 spare bytes
// after every input and output. Memory below 64 KiB is the kernel's own.

/** For each offset up to 16, the shuffle that repeats that many bytes across a vector. */
const SHUFFLES: usize = 0;
/** For each offset up to 16, its largest multiple that fits a vector. */
const STRIDES: usize = 512;
/** The low 16 bits of the last position with each hash. */
const HASHES: usize = 1024;
const HASH_BITS: i32 = 14;
/** The search's step, in 64ths of a byte. Trying every other byte loses little, since matches also grow backwards. */
const FIRST_STRIDE: usize = 128;

export function prepare(): void {
  for (let offset: usize = 1; offset <= 16; offset++) {
    for (let k: usize = 0; k < 16; k++) store<u8>(offset * 16 + k, <u8>(k % offset), SHUFFLES);
    store<u8>(offset, <u8>(16 - (16 % offset)), STRIDES);
  }
}

function copy(to: usize, from: usize, length: usize): void {
  const end = to + length;
  do {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    to += 32;
    from += 32;
  } while (to < end);
}

/**
 * Decodes the block from `input` to `inputEnd`. Matches may reach back to `floor`, and the output may
 * not pass `limit`. Returns the end of the output, or 0 if the block is damaged.
 */
export function decode(input: usize, inputEnd: usize, output: usize, floor: usize, limit: usize): usize {
  while (true) {
    const token = <usize>load<u8>(input++);
    let literals = token >> 4;
    if (literals < 15) {
      v128.store(output, v128.load(input));
    } else {
      let more: usize;
      do {
        more = load<u8>(input++);
        literals += more;
      } while (more === 255 && input < inputEnd);
      if (input + literals > inputEnd || output + literals > limit) return 0;
      copy(output, input, literals);
    }
    input += literals;
    output += literals;
    if (input >= inputEnd) break;

    const offset = <usize>load<u16>(input);
    input += 2;
    // An offset of 0 wraps around, and so fails too.
    if (offset - 1 >= output - floor) return 0;
    let length = (token & 15) + 4;
    if (length === 19) {
      let more: usize;
      do {
        more = load<u8>(input++);
        length += more;
      } while (more === 255 && input < inputEnd);
    }
    const end = output + length;
    if (end > limit) return 0;

    // One shuffle serves near and far matches alike, which spares a branch that cannot be predicted.
    const near = min<usize>(offset, 16);
    const first = v128.swizzle(v128.load(output - offset), v128.load(near << 4, SHUFFLES));
    v128.store(output, first);
    if (length > 16) {
      if (offset > 16) {
        copy(output + 16, output + 16 - offset, length - 16);
      } else {
        const stride = <usize>load<u8>(offset, STRIDES);
        for (let at = output + stride; at < end; at += stride) v128.store(at, first);
      }
    }
    output = end;
  }
  return input === inputEnd && output <= limit ? output : 0;
}

/** Hashes six bytes: a shorter match saves little, and costs a whole sequence in both directions. */
function slotOf(bytes: u64): usize {
  return (<usize>((bytes * 0x9e3779b97f4b0000) >> (64 - HASH_BITS))) << 1;
}

function putLength(output: usize, rest: usize): usize {
  for (; rest >= 255; rest -= 255) store<u8>(output++, 255);
  store<u8>(output, <u8>rest);
  return output + 1;
}

/**
 * Encodes an independent block, and returns the end of the output. The input must begin at a multiple of
 * 64 KiB, so that an empty slot of the table stands for its first byte.
 */
export function encode(input: usize, inputEnd: usize, output: usize): usize {
  memory.fill(HASHES, 0, 2 << HASH_BITS);
  // The format wants the last match to start 12 bytes before the end, and the last 5 bytes to be literals.
  const lastStart = inputEnd - 12;
  const lastEnd = inputEnd - 5;
  let anchor = input;
  let at = input + 1;
  let stride = FIRST_STRIDE;
  while (at <= lastStart) {
    const bytes = load<u64>(at);
    const slot = slotOf(bytes);
    const offset = (at - <usize>load<u16>(slot, HASHES)) & 0xffff;
    store<u16>(slot, <u16>at, HASHES);
    let difference = bytes ^ load<u64>(at - offset);
    if (<u32>difference !== 0 || offset === 0) {
      // The longer nothing matches, the larger the steps.
      at += stride++ >> 6;
      continue;
    }
    stride = FIRST_STRIDE;

    let end = at;
    while (difference === 0 && end < lastEnd) {
      end += 8;
      difference = load<u64>(end) ^ load<u64>(end - offset);
    }
    end = min(end + (<usize>ctz(difference) >> 3), lastEnd);
    const before = <usize>clz(load<u64>(at - 8) ^ load<u64>(at - offset - 8)) >> 3;
    at -= min(before, min(at - anchor, at - offset - input));

    const literals = at - anchor;
    const length = end - at - 4;
    store<u8>(output++, <u8>((min<usize>(literals, 15) << 4) | min<usize>(length, 15)));
    if (literals < 15) {
      v128.store(output, v128.load(anchor));
    } else {
      output = putLength(output, literals - 15);
      copy(output, anchor, literals);
    }
    output += literals;
    store<u16>(output, <u16>offset);
    output += 2;
    if (length >= 15) output = putLength(output, length - 15);

    store<u16>(slotOf(load<u64>(end - 2)), <u16>(end - 2), HASHES);
    anchor = end;
    at = end;
  }

  const rest = inputEnd - anchor;
  store<u8>(output++, <u8>(min<usize>(rest, 15) << 4));
  if (rest >= 15) output = putLength(output, rest - 15);
  copy(output, anchor, rest);
  return output + rest;
}

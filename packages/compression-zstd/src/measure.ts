// Walks a frame's sequences without producing a byte. fzstd trusts them: a match before the start gives
// zeros, and lengths that pass the block keep it copying long after its output is full. It does not report its output's size either.
import { fail } from '@proj/buffer/internal';
import { COMPRESSED, damaged, type Frame, RAW, RLE, readUint } from './frame.js';
import { bitsAt, buildTable, readCounts, type StateTable } from './fse.js';

/** One of the three numbers of a sequence. The figures are those of RFC 8878, section 3.1.1.3.2. */
interface Code {
  readonly maxAccuracy: number;
  readonly extraBits: number[];
  readonly bases: number[];
  readonly predefined: StateTable;
}

const repeat = (value: number, count: number): number[] => new Array(count).fill(value);

function defineCode(maxAccuracy: number, first: number, extraBits: number[], accuracy: number, counts: number[]): Code {
  const bases = [first];
  for (const bits of extraBits) bases.push(bases[bases.length - 1] + 2 ** bits);
  return { maxAccuracy, extraBits, bases, predefined: buildTable(accuracy, counts) };
}

let codes: [literals: Code, offsets: Code, matches: Code] | undefined;

// biome-ignore format: tables
const defineCodes = (): NonNullable<typeof codes> => [
  defineCode(9, 0, [...repeat(0, 16), 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16],
    6, [4, 3, ...repeat(2, 11), 1, 1, 1, ...repeat(2, 9), 3, 2, ...repeat(1, 5), ...repeat(-1, 4)]),
  defineCode(8, 1, [...repeat(0, 32).keys()],
    5, [...repeat(1, 6), 2, 2, 2, ...repeat(1, 15), ...repeat(-1, 5)]),
  defineCode(9, 3, [...repeat(0, 32), 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16],
    6, [1, 4, 3, ...repeat(2, 6), ...repeat(1, 37), ...repeat(-1, 7)]),
];

/** Returns the number of literals in a block, and where their section ends. */
function skipLiterals(block: Uint8Array): [count: number, end: number] {
  const type = readUint(block, 0, 1) & 3;
  const format = (block[0] >> 2) & 3;
  if (type === RAW || type === RLE) {
    const header = [1, 2, 1, 3][format];
    const count = readUint(block, 0, header) >> (format & 1 ? 4 : 3);
    return [count, header + (type === RLE ? 1 : count)];
  }
  const header = [3, 3, 4, 5][format];
  const bits = header * 4 - 2;
  if (type === COMPRESSED && block[header] < 128) {
    // If one Huffman weight has every state, no state reads a bit, and fzstd never stops.
    const [accuracy, counts] = readCounts(block, header + 1, 6, 256);
    if (counts.includes(1 << accuracy)) damaged('the Huffman weights are invalid');
  }
  return [bitsAt(block, 4, bits), header + bitsAt(block, 4 + bits, bits)];
}

/** The size of the frame's content. Throws unless every sequence stays within its block and the content before it. */
export function measureFrame({ bytes, blocks, blockBytes }: Frame): number {
  codes ??= defineCodes();
  const all = codes;
  const tables: StateTable[] = [];
  const recent = [1, 4, 8];
  let size = 0;

  const readTables = (block: Uint8Array, start: number): number => {
    const modes = readUint(block, start, 1);
    let at = start + 1;
    for (const [k, code] of all.entries()) {
      const mode = (modes >> (6 - k * 2)) & 3;
      if (mode === 0) {
        tables[k] = code.predefined;
      } else if (mode === RLE) {
        if (!(block[at] < code.extraBits.length)) damaged('a sequence code is unknown');
        tables[k] = { accuracy: 0, states: Int32Array.of(block[at++]) };
      } else if (mode === COMPRESSED) {
        const [accuracy, counts, end] = readCounts(block, at, code.maxAccuracy, code.extraBits.length);
        tables[k] = buildTable(accuracy, counts);
        at = end;
      }
      if (!tables[k]) damaged('a block repeats a table that was never given');
    }
    return at;
  };

  /** Adds the sequences' bytes to `size`, and returns how many of them are literals. */
  const walk = (block: Uint8Array, start: number, count: number): number => {
    const [literalCode, offsetCode, matchCode] = all;
    const [literalStates, offsetStates, matchStates] = tables.map((table) => table.states);
    // The bits are read backwards, from below the highest set bit of the last byte.
    let at = block.length * 8 + 23 - Math.clz32(block[block.length - 1]);
    const read = (bits: number): number => {
      at -= bits;
      return bitsAt(block, at, bits);
    };
    let [literalState, offsetState, matchState] = tables.map((table) => table.states[read(table.accuracy)]);
    let used = 0;
    for (let left = count; left--; ) {
      if ((offsetState & 255) > 25)
        fail('unsupported', 'a ZSTD match is over 64 MiB back: use @proj/compression-zstd/wasm');
      const value = offsetCode.bases[offsetState & 255] + read(offsetState & 255);
      const match = matchCode.bases[matchState & 255] + read(matchCode.extraBits[matchState & 255]);
      const literals = literalCode.bases[literalState & 255] + read(literalCode.extraBits[literalState & 255]);
      // The values 1 to 3 choose among the recent offsets, one further on if there are no literals.
      const choice = value > 3 ? 4 : value - (literals ? 1 : 0);
      if (choice) {
        const offset = choice > 3 ? value - 3 : choice === 3 ? recent[0] - 1 : recent[choice];
        if (choice > 1) recent[2] = recent[1];
        recent[1] = recent[0];
        recent[0] = offset;
      }
      if (!recent[0] || recent[0] > size + literals) damaged('a match lies before the start');
      used += literals;
      size += literals + match;
      if (!left || at < 0) break;
      literalState = literalStates[(literalState >> 16) + read((literalState >> 8) & 255)];
      matchState = matchStates[(matchState >> 16) + read((matchState >> 8) & 255)];
      offsetState = offsetStates[(offsetState >> 16) + read((offsetState >> 8) & 255)];
    }
    if (at !== start * 8 || !block[block.length - 1]) damaged('the sequences do not fill their block');
    return used;
  };

  for (const { type, at, size: stored } of blocks) {
    if (type !== COMPRESSED) {
      size += stored;
      continue;
    }
    const block = bytes.subarray(at, at + stored);
    const before = size;
    const [literals, start] = skipLiterals(block);
    const first = readUint(block, start, 1);
    const header = first < 128 ? 1 : first < 255 ? 2 : 3;
    const rest = readUint(block, start + 1, header - 1);
    const count = [first, ((first - 128) << 8) + rest, rest + 0x7f00][header - 1];
    if (!count && start + 1 !== block.length) damaged('the sequences do not fill their block');
    const used = count && walk(block, readTables(block, start + header), count);
    size += literals - used;
    if (used > literals || size - before > blockBytes) damaged('the sequences pass the end of their block');
  }
  return size;
}

// Comparisons of one range of bytes with operands.
import { decodeUtf8, encodeUtf8 } from '@proj/buffer/internal';
import type { Order } from './model.js';

type Matches<O> = (bytes: Uint8Array, start: number, end: number, operand: O) => boolean;

/** A top-level function and its operand. The compiled code of a closure would be collected between calls. */
export interface Match {
  readonly matches: Matches<unknown>;
  readonly operand: unknown;
}

function matchOf<O>(matches: Matches<O>, operand: O): Match {
  return { matches: matches as Matches<unknown>, operand };
}

/** Below 0 if the range comes before the operand, which for UTF-8 is by code point. */
function compare(bytes: Uint8Array, start: number, end: number, operand: Uint8Array): number {
  const shared = Math.min(end - start, operand.length);
  for (let k = 0; k < shared; k++) if (bytes[start + k] !== operand[k]) return bytes[start + k] - operand[k];
  return end - start - operand.length;
}

const IS_IN_ORDER: Record<Order, Matches<Uint8Array>> = {
  lt: (bytes, start, end, operand) => compare(bytes, start, end, operand) < 0,
  lte: (bytes, start, end, operand) => compare(bytes, start, end, operand) <= 0,
  gt: (bytes, start, end, operand) => compare(bytes, start, end, operand) > 0,
  gte: (bytes, start, end, operand) => compare(bytes, start, end, operand) >= 0,
};

export function inOrder(order: Order, operand: Uint8Array): Match {
  return matchOf(IS_IN_ORDER[order], operand);
}

const isEqual: Matches<Uint8Array> = (bytes, start, end, operand) =>
  end - start === operand.length && compare(bytes, start, end, operand) === 0;

const isAmong: Matches<readonly Uint8Array[]> = (bytes, start, end, sorted) => {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const difference = compare(bytes, start, end, sorted[middle]);
    if (difference === 0) return true;
    if (difference < 0) high = middle;
    else low = middle + 1;
  }
  return false;
};

export function oneOf(operands: readonly Uint8Array[]): Match {
  if (operands.length === 1) return matchOf(isEqual, operands[0]);
  const sorted = [...operands].sort((a, b) => compare(a, 0, a.length, b));
  return matchOf(isAmong, sorted);
}

const hasPrefix: Matches<Uint8Array> = (bytes, start, end, prefix) =>
  compare(bytes, start, Math.min(end, start + prefix.length), prefix) === 0;

export function startsWith(prefix: Uint8Array): Match {
  return matchOf(hasPrefix, prefix);
}

/** For the search of Knuth, Morris and Pratt, which never steps back, and so takes linear time whatever the text. */
interface Search {
  readonly part: Uint8Array;
  /** For each count of matched bytes, how many of them still match when the next byte does not. */
  readonly fallback: Int32Array;
}

function advance({ part, fallback }: Search, matched: number, byte: number): number {
  let count = matched;
  while (count > 0 && part[count] !== byte) count = fallback[count];
  return part[count] === byte ? count + 1 : 0;
}

/** The first place up to `latest` at which both ends of the part match. Few in ordinary text do. */
function nextCandidate(bytes: Uint8Array, from: number, latest: number, part: Uint8Array): number {
  const distance = part.length - 1;
  const first = part[0];
  const last = part[distance];
  let at = from;
  while (at <= latest && ((bytes[at] ^ first) | (bytes[at + distance] ^ last)) !== 0) at++;
  return at;
}

const hasPart: Matches<Search> = (bytes, start, end, search) => {
  const { length } = search.part;
  for (let at = start, matched = 0; matched < length; at++) {
    if (matched === 0) at = nextCandidate(bytes, at, end - length, search.part);
    if (at + length - matched > end) return false;
    matched = advance(search, matched, bytes[at]);
  }
  return true;
};

export function contains(part: Uint8Array): Match {
  const search = { part, fallback: new Int32Array(part.length + 1) };
  for (let k = 1; k < part.length; k++) search.fallback[k + 1] = advance(search, search.fallback[k], part[k]);
  return matchOf(hasPart, search);
}

/** Lower case, with one form of sigma, since a part of a word cannot know whether it stands at the end. */
export function lowerCase(text: string): string {
  return text.toLowerCase().replaceAll('ς', 'σ');
}

const UPPER_A = 0x41;
const UPPER_Z = 0x5a;
const TO_LOWER = 0x20;

interface Lowering {
  readonly match: Match;
  lower: Uint8Array;
}

/** Only a value that is not ASCII becomes a string for this. */
const matchesInLowerCase: Matches<Lowering> = (bytes, start, end, lowering) => {
  const { matches, operand } = lowering.match;
  if (lowering.lower.length < end - start) lowering.lower = new Uint8Array((end - start) * 2);
  const { lower } = lowering;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte >= 0x80) {
      const encoded = encodeUtf8(lowerCase(decodeUtf8(bytes.subarray(start, end))));
      return matches(encoded, 0, encoded.length, operand);
    }
    lower[at - start] = byte >= UPPER_A && byte <= UPPER_Z ? byte + TO_LOWER : byte;
  }
  return matches(lower, 0, end - start, operand);
};

export function ignoringCase(match: Match): Match {
  return matchOf(matchesInLowerCase, { match, lower: new Uint8Array(0) });
}

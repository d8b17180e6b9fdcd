// The one sorting algorithm. Every type comes down to a series of 32-bit words, and rows that tie on one word are
// sorted by the next. No step reorders equal words, so the whole is stable.
import { allocateAs } from '@proj/buffer/internal';

/** The places from `start` up to `end` in the order so far, whose two or more rows have yet to be told apart. */
export interface Tie {
  readonly start: number;
  readonly end: number;
}

/** Rows, each beside the word that it is being sorted by. */
interface Lanes {
  readonly rows: Int32Array;
  readonly words: Int32Array;
}

/** A sort in progress. `rows` is the order so far. */
export interface Sorting extends Lanes {
  readonly spare: Lanes;
  readonly counts: Int32Array;
  /** Only the places below this are wanted. What stands in the others means nothing. */
  readonly limit: number;
  /** Finds a row's value in the child that is being looked at. Without it, a row's index is its value's. */
  readonly locate: ((row: number) => number) | undefined;
}

/** The counts of a wider digit, and the places that it writes to, would leave the fastest cache. */
const MAX_DIGIT_BITS = 11;
/** Up to this many rows, insertion costs less than counting. */
const FEW_ROWS = 40;

export function rowsUpTo(length: number): Int32Array {
  const rows = allocateAs(Int32Array, length);
  for (let row = 0; row < length; row++) rows[row] = row;
  return rows;
}

export function startSorting(length: number, limit = length): Sorting {
  const lane = (): Int32Array => allocateAs(Int32Array, length);
  return {
    rows: rowsUpTo(length),
    words: lane(),
    spare: { rows: lane(), words: lane() },
    counts: new Int32Array(2 ** MAX_DIGIT_BITS),
    limit,
    locate: undefined,
  };
}

/** The same sort, looking at a child: `childIndexOf` leads from a value's index to the child's. */
export function inChild(sorting: Sorting, childIndexOf: (index: number) => number): Sorting {
  const { locate } = sorting;
  return { ...sorting, locate: locate ? (row) => childIndexOf(locate(row)) : childIndexOf };
}

/** The index of the value that stands at a place in the order. */
export function indexAt({ rows, locate }: Sorting, place: number): number {
  return locate ? locate(rows[place]) : rows[place];
}

function insertionSort({ rows, words }: Lanes, { start, end }: Tie): void {
  for (let next = start + 1; next < end; next++) {
    const word = words[next];
    const row = rows[next];
    let place = next;
    for (; place > start && words[place - 1] > word; place--) {
      words[place] = words[place - 1];
      rows[place] = rows[place - 1];
    }
    words[place] = word;
    rows[place] = row;
  }
}

/** Some bits of each word's distance from the lowest word. There is a count for each value that they can have. */
interface Digit {
  readonly lowest: number;
  readonly shift: number;
  readonly counts: Int32Array;
}

function countDigits(words: Int32Array, { start, end }: Tie, { lowest, shift, counts }: Digit): void {
  const mask = counts.length - 1;
  counts.fill(0);
  for (let place = start; place < end; place++) counts[((words[place] - lowest) >>> shift) & mask]++;
}

function moveByDigit(from: Lanes, to: Lanes, { start, end }: Tie, { lowest, shift, counts }: Digit): void {
  // Each count becomes the next place for its digit.
  for (let value = 0, place = start; value < counts.length; value++) {
    const count = counts[value];
    counts[value] = place;
    place += count;
  }
  const mask = counts.length - 1;
  const { rows, words } = from;
  const { rows: movedRows, words: movedWords } = to;
  for (let place = start; place < end; place++) {
    const word = words[place];
    const target = counts[((word - lowest) >>> shift) & mask]++;
    movedWords[target] = word;
    movedRows[target] = rows[place];
  }
}

function bitLength(value: number): number {
  return 32 - Math.clz32(value);
}

/** Sorts by one digit after another, from the lowest bit up to the highest in which the words differ. */
function radixSort(sorting: Sorting, tie: Tie): void {
  const { rows, words, spare } = sorting;
  const { start, end } = tie;
  let lowest = words[start];
  let highest = lowest;
  let differing = 0;
  for (let place = start; place < end; place++) {
    const word = words[place];
    differing |= word ^ lowest;
    if (word < lowest) lowest = word;
    if (word > highest) highest = word;
  }
  const firstBit = bitLength(differing ^ (differing - 1)) - 1;
  const endBit = bitLength(highest - lowest);
  const passes = Math.ceil((endBit - firstBit) / Math.min(bitLength(end - start), MAX_DIGIT_BITS));
  const digitBits = Math.ceil((endBit - firstBit) / passes);
  const counts = sorting.counts.subarray(0, 2 ** digitBits);

  let from: Lanes = { rows, words };
  let to = spare;
  for (let shift = firstBit; shift < endBit; shift += digitBits) {
    const digit = { lowest, shift, counts };
    countDigits(from.words, tie, digit);
    moveByDigit(from, to, tie, digit);
    [from, to] = [to, from];
  }
  if (from === spare) {
    rows.set(spare.rows.subarray(start, end), start);
    words.set(spare.words.subarray(start, end), start);
  }
}

/** A word that at least `wanted` of a tie's words do not exceed, and not many more unless they equal it. */
function findCutoff({ words, counts }: Sorting, { start, end }: Tie, wanted: number): number {
  let lowest = words[start];
  let highest = lowest;
  for (let place = start; place < end; place++) {
    const word = words[place];
    if (word < lowest) lowest = word;
    if (word > highest) highest = word;
  }
  // Each pass narrows the range to the digit in which the last wanted word lies.
  for (let below = 0, within = end - start; lowest < highest && within > wanted + counts.length; ) {
    const shift = Math.max(bitLength(highest - lowest) - MAX_DIGIT_BITS, 0);
    counts.fill(0);
    for (let place = start; place < end; place++) {
      const word = words[place];
      if (word >= lowest && word <= highest) counts[(word - lowest) >>> shift]++;
    }
    let digit = 0;
    while (below + counts[digit] < wanted) below += counts[digit++];
    within = counts[digit];
    lowest += (digit << shift) >>> 0;
    highest = Math.min(highest, lowest + (1 << shift) - 1);
  }
  return highest;
}

/** Moves the rows that may still come before the limit to the front of a tie, in their order, and forgets the rest. */
function keepContenders(sorting: Sorting, tie: Tie): Tie {
  const { rows, words, limit } = sorting;
  const { start, end } = tie;
  const cutoff = findCutoff(sorting, tie, limit - start);
  let kept = start;
  for (let place = start; place < end; place++) {
    if (words[place] > cutoff) continue;
    words[kept] = words[place];
    rows[kept++] = rows[place];
  }
  return { start, end: kept };
}

function isInOrder(words: Int32Array, { start, end }: Tie): boolean {
  for (let place = start + 1; place < end; place++) if (words[place] < words[place - 1]) return false;
  return true;
}

function findTies({ words, limit }: Sorting, { start, end }: Tie, found: Tie[]): void {
  for (let first = start; first < end && first < limit; ) {
    const word = words[first];
    let next = first + 1;
    while (next < end && words[next] === word) next++;
    if (next - first > 1) found.push({ start: first, end: next });
    first = next;
  }
}

/** Sorts the rows of a tie by the words that were put beside them, and adds the ties that are left to `left`. */
export function sortTie(sorting: Sorting, whole: Tie, left: Tie[]): void {
  const { words, limit } = sorting;
  const tie = whole.end > limit ? keepContenders(sorting, whole) : whole;
  if (tie.end - tie.start <= FEW_ROWS) insertionSort(sorting, tie);
  else if (!isInOrder(words, tie)) radixSort(sorting, tie);
  if (tie.end - tie.start > 1 && words[tie.start] === words[tie.end - 1]) left.push(tie);
  else findTies(sorting, tie, left);
}

/** A word for each index: element `index * stride` of a table, with some bits flipped. */
export interface WordTable {
  readonly table: Int32Array | Uint8Array;
  readonly stride: number;
  readonly flip: number;
}

function readWords({ rows, words, locate }: Sorting, { start, end }: Tie, { table, stride, flip }: WordTable): void {
  for (let place = start; place < end; place++) {
    words[place] = table[(locate ? locate(rows[place]) : rows[place]) * stride] ^ flip;
  }
}

/** Sorts the rows of each tie by one signed word, and returns the ties that are left. */
export function sortByWord(sorting: Sorting, ties: readonly Tie[], source: WordTable): Tie[] {
  const left: Tie[] = [];
  for (const tie of ties) {
    readWords(sorting, tie, source);
    sortTie(sorting, tie, left);
  }
  return left;
}

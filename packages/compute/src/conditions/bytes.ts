import { uuid } from '@proj/array/extensions';
import {
  checkRange,
  type Described,
  EXTENSION_NAME,
  elementsOf,
  isBytes,
  isText,
  layoutOf,
  locateView,
  type Offsets,
  offsetAt,
  offsetsOf,
  type Views,
  viewsOf,
} from '@proj/array/internal';
import { badArgument, encodeUtf8, isWellFormed } from '@proj/buffer/internal';
import { contains, ignoringCase, inOrder, lowerCase, type Match, oneOf, startsWith } from './matches.js';
import type { Comparisons } from './model.js';
import { keepIf, type Test } from './test.js';

function keepByOffsets(
  { words, width }: Offsets,
  bytes: Uint8Array,
  rows: Int32Array,
  { matches, operand }: Match,
): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const start = offsetAt(words, width, rows[i]);
    const end = offsetAt(words, width, rows[i] + 1);
    checkRange(start, end, bytes.length);
    if (matches(bytes, start, end, operand)) rows[count++] = rows[i];
  }
  return count;
}

function keepByViews(views: Views, offset: number, rows: Int32Array, { matches, operand }: Match): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const { source, start, end } = locateView(views, offset + rows[i]);
    if (matches(views.sources[source], start, end, operand)) rows[count++] = rows[i];
  }
  return count;
}

function keepMatching(match: Match): Test {
  return (block, rows) => {
    const { type, offset } = block;
    if (layoutOf(type).isVariadic) return keepByViews(viewsOf(block), offset, rows, match);
    if (type.kind === 'fixedSizeBinary') {
      const bytes = elementsOf(block).subarray(offset * type.size) as Uint8Array;
      return keepIf(rows, (row) => match.matches(bytes, row * type.size, (row + 1) * type.size, match.operand));
    }
    const { words, width, limit } = offsetsOf(block);
    const own = { words: words.subarray((offset * width) / 4), width, limit };
    return keepByOffsets(own, block.buffers[2] as Uint8Array, rows, match);
  };
}

/** Returns the function from an operand to its bytes. */
function encoderOf({ type, metadata }: Described, ignoreCase: boolean): (operand: unknown) => Uint8Array {
  if (metadata?.get(EXTENSION_NAME) === uuid.name) return uuid.write?.(type, '') as (operand: unknown) => Uint8Array;
  if (!isText(type)) return (operand) => (isBytes(operand) ? operand : badArgument('a Uint8Array', operand));
  return (operand) => {
    if (typeof operand !== 'string' || !isWellFormed(operand)) badArgument('a string with no lone surrogate', operand);
    return encodeUtf8(ignoreCase ? lowerCase(operand) : operand);
  };
}

export function bytesComparisons(values: Described, ignoreCase: boolean): Comparisons {
  const encode = encoderOf(values, ignoreCase);
  const testOf = (match: Match): Test => keepMatching(ignoreCase ? ignoringCase(match) : match);
  return {
    oneOf: (operands) => testOf(oneOf(operands.map((operand) => encode(operand)))),
    inOrder: (order, operand) => testOf(inOrder(order, encode(operand))),
    contains: (operand) => testOf(contains(encode(operand))),
    startsWith: (operand) => testOf(startsWith(encode(operand))),
  };
}

// Iteration converts a window of values at a time, so that a step is one array read whatever the layout.

import { isLimitError, released } from '@proj/buffer/internal';
import { ensureReadable, isIntact, type Watch, watchMemory } from '../data/memory.js';
import { keepShape } from '../data/shapes.js';
import { createBudget } from './budget.js';
import type { Conversion, ConversionOptions } from './conversion.js';
import { fillFrom, type ReadOf, type Source, startConversion } from './readers.js';

/** Tells the iterators of an owner that it was released. */
export interface Lease {
  isReleased: boolean;
}

export interface Iteration {
  readonly options?: ConversionOptions;
  readonly lease: Lease;
  readonly isBackward?: boolean;
}

/** What an iterator reads, and how. A builder that is given one needs to know what its values mean. */
export interface Reading {
  readonly source: Source;
  readonly options: ConversionOptions;
}

/** Small at first, for loops that stop early. */
const FIRST_WINDOW = 16;
const LARGEST_WINDOW = 4096;
/** A window stops growing at values of this many bytes. */
const WINDOW_BYTES = 2 ** 22;

/** The place of an iteration in its source. */
interface Walk {
  readonly conversion: Conversion;
  readonly source: Source;
  readonly isBackward: boolean;
  partsDone: number;
  /** Of the current part. */
  valuesDone: number;
  windowSize: number;
  readonly lease: Lease;
  window: unknown[];
  /** Of the window's next value. */
  index: number;
  /** Present where the memory could go while the window has values left. */
  watch: Watch | undefined;
}

function currentPart({ source, isBackward, partsDone }: Walk): number {
  return isBackward ? source.parts.length - 1 - partsDone : partsDone;
}

/** Moves on to a part that has values left, if there is one. */
function hasMore(walk: Walk): boolean {
  const { parts } = walk.source;
  while (walk.partsDone < parts.length && walk.valuesDone === parts[currentPart(walk)].length) {
    walk.partsDone++;
    walk.valuesDone = 0;
  }
  return walk.partsDone < parts.length;
}

/** Converts the next values, into `spare` if it has their size. */
function nextWindow(walk: Walk, spare: unknown[]): unknown[] {
  const { conversion, source, isBackward, valuesDone } = walk;
  const part = currentPart(walk);
  const left = source.parts[part].length - valuesDone;
  const count = Math.min(walk.windowSize, left);
  const start = isBackward ? left - count : valuesDone;
  const window = spare.length === count ? spare : new Array(count);
  conversion.budget.spent = 0;
  try {
    fillFrom(conversion, source, { part, start, end: start + count }, window, 0);
  } catch (error) {
    if (count === 1 || !isLimitError(error)) throw error;
    walk.windowSize = 1;
    return nextWindow(walk, spare);
  }
  walk.valuesDone += count;
  if (conversion.budget.spent < WINDOW_BYTES) walk.windowSize = Math.min(walk.windowSize * 2, LARGEST_WINDOW);
  return isBackward ? window.reverse() : window;
}

function isStale(walk: Walk): boolean {
  return walk.lease.isReleased || (walk.watch !== undefined && !isIntact(walk.watch));
}

function refill(walk: Walk): void {
  const spare = walk.window;
  walk.valuesDone -= spare.length - walk.index;
  walk.window = new Array(0);
  walk.index = 0;
  if (!hasMore(walk)) return;
  if (walk.lease.isReleased) released();
  const part = ensureReadable(walk.source.parts[currentPart(walk)]);
  walk.window = nextWindow(walk, spare);
  // Values that cost nothing are plain numbers, which hold no view.
  walk.watch = part.memory || walk.conversion.budget.spent > 0 ? watchMemory(part) : undefined;
}

/** Sees to it that the window has a value, unless there is none left. */
function isDone(walk: Walk): boolean {
  if (walk.index === walk.window.length || isStale(walk)) refill(walk);
  return walk.window.length === 0;
}

function takeValue(walk: Walk): unknown {
  return walk.window[walk.index++];
}

/** A step is made of tiny functions, since Firefox inlines no others, and must inline to leave the result out. */
class Cursor<V> implements IterableIterator<V> {
  #walk: Walk;

  constructor(walk: Walk) {
    this.#walk = walk;
  }

  next(): IteratorResult<V> {
    const walk = this.#walk;
    // One literal for both outcomes lets the engine leave the result object out.
    const done = isDone(walk);
    return { done, value: done ? undefined : takeValue(walk) } as IteratorResult<V>;
  }

  [Symbol.iterator](): this {
    return this;
  }

  get reading(): Reading {
    return { source: this.#walk.source, options: this.#walk.conversion.options };
  }

  /** @internal Keeps Vue from making a proxy, which could not reach private members. */
  get [Symbol.toStringTag](): string {
    return 'Cursor';
  }
}

export function iterate<V>(readOf: ReadOf, source: Source, iteration: Iteration): IterableIterator<V> {
  const { parts, name, metadata } = source;
  const { options, lease, isBackward = false } = iteration;
  const begin = (own: Source['parts']): Walk => ({
    conversion: startConversion(readOf, createBudget(own, options), options ?? undefined),
    source: { parts: own, name, metadata },
    isBackward,
    partsDone: 0,
    valuesDone: 0,
    windowSize: FIRST_WINDOW,
    lease,
    window: new Array(0),
    index: 0,
    watch: undefined,
  });
  keepShape('cursor', () => new Cursor(begin([])));
  return new Cursor(begin(parts));
}

// Iteration converts a window of slots at a time, so that a step is one array read whatever the layout.
import { type Conversion, fillFrom } from './convert.js';
import { live } from './data.js';
import type { Layout } from './layout.js';

/** Returns the next values, in `window` or in a new array, and none at the end. */
type Refill = (window: unknown[]) => unknown[];

class Cursor<V> implements IterableIterator<V> {
  /** Engines drop a shape with its last object, and every loop that was compiled for it. This one stays. */
  static readonly keeper = new Cursor(() => []);
  #window: unknown[] = new Array(0);
  #index = 0;
  #refill: Refill;

  constructor(refill: Refill) {
    this.#refill = refill;
  }

  next(): IteratorResult<V> {
    if (this.#index === this.#window.length) {
      this.#window = this.#refill(this.#window);
      this.#index = 0;
    }
    const done = !this.#window.length;
    // One literal for both outcomes lets the engine leave the result object out.
    return { done, value: done ? undefined : this.#window[this.#index++] } as IteratorResult<V>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

export function iterate<V>(
  layout: Layout,
  conversion: Conversion,
  name?: string,
  backward?: boolean,
): IterableIterator<V> {
  const { parts } = conversion;
  let step = 0;
  let done = 0;
  return new Cursor((last) => {
    for (; step < parts.length; step++, done = 0) {
      const part = backward ? parts.length - 1 - step : step;
      const { length } = live(parts[part]);
      // Small at first, for loops that stop early.
      const count = Math.min(16 + last.length * 2, 4096, length - done);
      if (!count) continue;
      const start = backward ? length - done - count : done;
      const window = count === last.length ? last : new Array(count);
      conversion.spent = 0;
      fillFrom(layout, conversion, part, name, window, 0, start, start + count);
      done += count;
      return backward ? window.reverse() : window;
    }
    return new Array(0);
  });
}

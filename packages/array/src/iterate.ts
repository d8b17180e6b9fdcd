import { type Conversion, fillFrom } from './convert.js';
import { live } from './data.js';
import type { Layout } from './layout.js';

/** Converts a window of slots at a time, so that a step is one array read whatever the layout. */
export class WindowIterator<V> implements IterableIterator<V> {
  #window: unknown[] = [];
  #index = 0;
  #refill: (size: number) => unknown[];

  constructor(layout: Layout, conversion: Conversion, name: string | undefined, backward: boolean) {
    const { parts } = conversion;
    let step = 0;
    let done = 0;
    this.#refill = (size) => {
      for (; step < parts.length; step++, done = 0) {
        const part = backward ? parts.length - 1 - step : step;
        const { length } = live(parts[part]);
        const count = Math.min(size, length - done);
        if (!count) continue;
        const start = backward ? length - done - count : done;
        const window = new Array(count);
        conversion.spent = 0;
        fillFrom(layout, conversion, part, name, window, 0, start, start + count);
        done += count;
        return backward ? window.reverse() : window;
      }
      return [];
    };
  }

  next(): IteratorResult<V> {
    if (this.#index >= this.#window.length) {
      // Small at first, for loops that stop early.
      this.#window = this.#refill(Math.min(2048, 16 + this.#index * 2));
      this.#index = 0;
    }
    // One literal for both outcomes lets the engine leave the result object out.
    return { done: this.#index >= this.#window.length, value: this.#window[this.#index++] } as IteratorResult<V>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

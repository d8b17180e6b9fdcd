// Iteration converts a window of slots at a time, so that a step is one array read whatever the layout.
import { type Conversion, fillFrom } from './convert.js';
import { live } from './data.js';
import type { Layout } from './layout.js';

interface Cursor {
  window: unknown[];
  index: number;
  count: number;
  refill(): void;
}

function next(this: Cursor): IteratorResult<unknown> {
  if (this.index === this.count) this.refill();
  const done = this.index === this.count;
  // One literal for both outcomes lets the engine leave the result object out.
  return { done, value: done ? undefined : this.window[this.index++] } as IteratorResult<unknown>;
}

function self<V>(this: V): V {
  return this;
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
  // A literal, not a class: its shape outlives a collection, and with it the loops that were compiled for it.
  const cursor = {
    window: [] as unknown[],
    index: 0,
    count: 0,
    next,
    refill(): void {
      for (; step < parts.length; step++, done = 0) {
        const part = backward ? parts.length - 1 - step : step;
        const { length } = live(parts[part]);
        // Small at first, for loops that stop early.
        const count = Math.min(16 + this.count * 2, 4096, length - done);
        if (!count) continue;
        const start = backward ? length - done - count : done;
        const window = count === this.count ? this.window : new Array(count);
        conversion.spent = 0;
        fillFrom(layout, conversion, part, name, window, 0, start, start + count);
        done += count;
        Object.assign(this, { window: backward ? window.reverse() : window, index: 0, count });
        return;
      }
    },
    [Symbol.iterator]: self,
  };
  return cursor as never;
}

// Iteration converts a window of slots at a time, so that a step is one array read whatever the layout.

/** Returns the next values, in `last` or in a new array, and none at the end. */
export type Refill = (last: unknown[]) => unknown[];

export class Cursor<V> implements IterableIterator<V> {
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
    // One literal for both outcomes lets the engine leave the result object out.
    const done = !this.#window.length;
    return { done, value: done ? undefined : this.#window[this.#index++] } as IteratorResult<V>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** The windows of one chunk. */
export function windowsOf(
  length: number,
  backward: boolean | undefined,
  fill: (window: unknown[], start: number) => void,
): Refill {
  let left = length;
  return (last) => {
    // Small at first, for loops that stop early.
    const count = Math.min(16 + last.length * 2, 4096, left);
    const start = backward ? left - count : length - left;
    const window = count === last.length ? last : new Array(count);
    fill(window, start);
    left -= count;
    return backward ? window.reverse() : window;
  };
}

import { allocateAs, setElements, type TypedArray, type TypedArrayClass } from './allocate.js';

/**
 * A typed array that at least doubles when it grows, so that appending takes amortised constant time.
 *
 * @example
 * ```js
 * import { GrowableBuffer } from '@proj/buffer';
 *
 * const buffer = new GrowableBuffer(Int32Array);
 * buffer.reserve(1)[0] = 7;
 * buffer.reserve(3).subarray(0, 3); // => Int32Array.of(7, 0, 0)
 * ```
 */
export class GrowableBuffer<A extends TypedArray = Uint8Array> {
  #Type: TypedArrayClass<A>;
  #view: A | undefined;
  #capacity = -1;

  /** Starts empty, and allocates nothing until the first `reserve`. */
  constructor(Type: TypedArrayClass<A>) {
    this.#Type = Type;
  }

  /**
   * Returns a view of at least `length` elements, of which the new ones are zero. Growing copies the
   * contents; views returned earlier keep the old memory.
   */
  reserve(length: number): A {
    if (length > this.#capacity) {
      const capacity = Math.max(length, this.#capacity * 2);
      const grown = allocateAs(this.#Type, capacity);
      if (this.#view) setElements(grown, this.#view);
      this.#view = grown;
      this.#capacity = capacity;
    }
    return this.#view as A;
  }

  /** @internal Keeps Vue from making a proxy, which could not reach private members. */
  get [Symbol.toStringTag](): string {
    return 'GrowableBuffer';
  }
}

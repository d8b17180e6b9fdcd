// Where the rows of a batch lie in the input, so that they can be named and read again.
import type { Tokenizer } from './tokenizer.js';

/** It has a list for each part of a place, since an object for each row would keep the garbage collector busy. */
export class RowStarts {
  /** The size of the texts that it holds on to, but for the last. */
  heldBytes = 0;
  readonly #tokenizers: Tokenizer[] = [];
  readonly #positions: number[] = [];
  readonly #lines: number[] = [];
  #lastText: Buffer | undefined;

  get length(): number {
    return this.#lines.length;
  }

  /** Notes that a row starts where the tokens are now. */
  add(tokens: Tokenizer): void {
    if (tokens.bytes !== this.#lastText) {
      this.heldBytes += this.#lastText?.length ?? 0;
      this.#lastText = tokens.bytes;
    }
    this.#tokenizers.push(tokens);
    this.#positions.push(tokens.position);
    this.#lines.push(tokens.line);
  }

  lineOf(row: number): number {
    return this.#lines[row];
  }

  /** Calls `read` at the start of each of the first rows, and leaves all tokens where they were. */
  readAgain<R>(numRows: number, read: (tokens: Tokenizer) => R): R[] {
    return this.#tokenizers.slice(0, numRows).map((tokens, row) => {
      const reached = { position: tokens.position, line: tokens.line };
      tokens.moveTo({ position: this.#positions[row], line: this.#lines[row] });
      const result = read(tokens);
      tokens.moveTo(reached);
      return result;
    });
  }
}

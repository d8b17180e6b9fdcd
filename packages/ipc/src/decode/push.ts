import { joinBytes } from '@proj/buffer/internal';
import type { Frame } from './framer.js';

/**
 * The push decoder: it frames chunks that are cut at any byte. A message within one chunk views that chunk.
 * A split one is copied once it has all arrived, so nothing is allocated for a declared size.
 */
export class PushDecoder {
  #frame: Frame;
  #pending: Uint8Array[] = [];
  #have = 0;
  /** How many pending bytes allow the next step. */
  #need = 0;

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  push(chunk: Uint8Array): void {
    while (this.#have && chunk.length) {
      const piece = chunk.subarray(0, this.#need - this.#have);
      chunk = chunk.subarray(piece.length);
      this.#pending.push(piece);
      this.#have += piece.length;
      if (this.#have === this.#need) this.#step(joinBytes(this.#pending));
    }
    if (chunk.length) this.#step(chunk);
  }

  #step(bytes: Uint8Array): void {
    const [rest, need] = this.#frame(bytes);
    this.#pending = rest.length ? [rest] : [];
    this.#have = rest.length;
    this.#need = need;
  }

  /** Reports a cut message. Returns what follows the last message: nothing, zeros, or a file's footer. */
  end(): Uint8Array {
    return this.#frame(joinBytes(this.#pending), true)[0];
  }
}

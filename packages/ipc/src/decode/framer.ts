import { atPlace, dataView, fail, invalid, joinBytes } from '@proj/buffer/internal';
import { CONTINUATION, KIND_END, KIND_SCHEMA, MAGIC, TAIL_BYTES } from '../format.js';
import type { Limits } from '../options.js';
import { type Message, readMessage } from './message.js';
import { latin1, refuseForeign } from './sniff.js';

/**
 * The push decoder: it cuts chunks into messages, and does no I/O. A message within one chunk views that
 * chunk. A split one is copied once it has all arrived, so nothing is allocated for a declared size.
 */
export class Framer {
  #limits: Required<Limits>;
  #emit: (message: Message) => void;
  #isFile: boolean | undefined;
  #position: number;
  #started = false;
  #ended = false;
  #pending: Uint8Array[] = [];
  #have = 0;
  /** How many pending bytes allow the next step. After the last message, all the rest is needed. */
  #need = 0;

  /** `fileOffset` is given for the stream inside a file, where a footer may follow with no end marker. */
  constructor(limits: Required<Limits>, emit: (message: Message) => void, fileOffset?: number) {
    this.#limits = limits;
    this.#emit = emit;
    this.#isFile = !!fileOffset;
    this.#position = fileOffset ?? 0;
  }

  push(chunk: Uint8Array): void {
    while (this.#have && chunk.length) {
      const piece = chunk.subarray(0, this.#need - this.#have);
      chunk = chunk.subarray(piece.length);
      this.#pending.push(piece);
      this.#have += piece.length;
      if (this.#have === this.#need) this.#frame(joinBytes(this.#pending));
    }
    if (chunk.length) this.#frame(chunk);
    if (this.#need === Infinity && this.#have > this.#limits.maxMetadataBytes) this.#refuseRest();
  }

  #frame(bytes: Uint8Array): void {
    const view = dataView(bytes);
    const end = bytes.length;
    let at = 0;
    for (; at < end; at += this.#need) {
      const word = end - at < 4 ? CONTINUATION : view.getInt32(at, true);
      // A schema in the old framing begins with its length, which is small and aligned.
      if (!this.#started && word !== CONTINUATION && (!word || word & 0xff000003)) refuseForeign(bytes);
      let message: Message | number = Infinity;
      try {
        if (word === CONTINUATION || !(this.#ended || (this.#isFile && word)))
          message = readMessage(view, at, end, this.#limits);
      } catch (error) {
        throw atPlace(error, `byte ${this.#position}`);
      }
      this.#need = typeof message === 'number' ? message : message.metadataLength + message.bodyLength;
      if (typeof message === 'number' || this.#need > end - at) break;
      const isEnd = message.kind === KIND_END;
      if (this.#ended && message.kind > KIND_SCHEMA) this.#refuseRest();
      this.#started = true;
      this.#ended = isEnd;
      this.#position += this.#need;
      if (!isEnd) this.#emit(message);
    }
    this.#have = end - at;
    this.#pending = this.#have ? [bytes.subarray(at)] : [];
  }

  /** Reports a cut message. Returns what follows the last message: nothing, zeros, or a file's footer. */
  end(): Uint8Array {
    const rest = joinBytes(this.#pending);
    if (!this.#started && this.#have < 4 && rest[0] !== 255) refuseForeign(rest);
    if (this.#have && this.#need < Infinity && !(this.#ended && !rest[0])) {
      fail(
        'truncated',
        `byte ${this.#position}: the input ends ${this.#have} bytes into a message that needs ${this.#need}`,
      );
    }
    const footerAt = rest.length - TAIL_BYTES;
    const padding =
      footerAt > 0 && latin1(rest, -6) === MAGIC ? footerAt - dataView(rest).getInt32(footerAt, true) : rest.length;
    if (!this.#isFile && (padding < 0 || rest.subarray(0, padding).some(Boolean))) this.#refuseRest();
    return rest;
  }

  #refuseRest(): never {
    invalid(`byte ${this.#position}: what follows the end of the stream is not another stream`);
  }
}

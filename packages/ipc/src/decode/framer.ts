import { atPlace, dataView, fail, invalid } from '@proj/buffer/internal';
import { CONTINUATION, KIND_END, KIND_SCHEMA, MAGIC, TAIL_BYTES } from '../format.js';
import type { Limits } from '../options.js';
import { type Message, readMessage } from './message.js';
import { latin1, refuseForeign } from './sniff.js';

/**
 * Emits the whole messages at the start of some bytes, as views. Returns the rest, and the length that it
 * must grow to before it is passed again. At the end of the input, it reports a cut message.
 */
export type Frame = (bytes: Uint8Array, isEnd?: boolean) => [rest: Uint8Array, need: number];

/**
 * Cuts a stream into messages, and does no I/O. `position` is given for the stream inside a file, where a
 * footer may follow with no end marker.
 */
export function createFrame(limits: Required<Limits>, emit: (message: Message) => void, position = 0): Frame {
  const isFile = position > 0;
  let kind: number | undefined;
  const refuseRest = (): never => invalid(`byte ${position}: what follows the end of the stream is not another stream`);

  return (bytes, isEnd) => {
    const view = dataView(bytes);
    const end = bytes.length;
    let at = 0;
    // After the last message, all the rest is needed.
    let need = 0;
    for (; at < end; at += need, position += need) {
      const word = end - at < 4 ? CONTINUATION : view.getInt32(at, true);
      // A schema in the old framing begins with its length, which is small and aligned.
      if (!kind && word !== CONTINUATION && (!word || word & 0xff000003)) refuseForeign(bytes);
      let message: Message | number = Infinity;
      try {
        if (word === CONTINUATION || !(kind === KIND_END || (isFile && word)))
          message = readMessage(view, at, end, limits);
      } catch (error) {
        throw atPlace(error, `byte ${position}`);
      }
      need = typeof message === 'number' ? message : message.metadataLength + message.bodyLength;
      if (typeof message === 'number' || need > end - at) break;
      if (kind === KIND_END && message.kind > KIND_SCHEMA) refuseRest();
      kind = message.kind;
      if (kind !== KIND_END) emit(message);
    }

    const rest = bytes.subarray(at);
    const { length } = rest;
    if (need === Infinity && length > limits.maxMetadataBytes) refuseRest();
    if (isEnd) {
      if (!kind && length < 4 && rest[0] !== 255) refuseForeign(rest);
      if (length && need < Infinity && !(kind === KIND_END && !rest[0])) {
        fail('truncated', `byte ${position}: the input ends ${length} bytes into a message that needs ${need}`);
      }
      // Only zeros and a file's footer may follow.
      const footerAt = length - TAIL_BYTES;
      const padding =
        footerAt > 0 && latin1(rest, -6) === MAGIC ? footerAt - view.getInt32(end - TAIL_BYTES, true) : length;
      if (!isFile && (padding < 0 || rest.subarray(0, padding).some(Boolean))) refuseRest();
    }
    return [rest, need < Infinity ? need : Math.floor(limits.maxMetadataBytes) + 1];
  };
}

// Lays out one batch or dictionary message as a list of views.
import type { Codec, TypedArray } from '@proj/buffer';
import { toBytes, viewAs } from '@proj/buffer/internal';
import { STORED } from '../format/constants.js';
import type { FlatColumns } from './columns.js';
import type { EncodedMessage } from './message.js';
import { paddingAfter } from './parts.js';
import { type Labels, makeTemplate, type Template } from './template.js';

/** What the messages of one output share. It is a literal, because a class's shape is collected between writes. */
export interface BodyEncoder {
  readonly codec: Required<Codec> | undefined;
  /** By number of buffers. Batches of one schema mostly differ only in their numbers, so the Builder seldom runs. */
  readonly templates: Template[];
  /** Small parts are cut from a slab, because a typed array with memory of its own costs far more than a view. */
  slab: Int32Array;
  usedBytes: number;
}

const SLAB_BYTES = 16384;

export function createBodyEncoder(codec: Required<Codec> | undefined): BodyEncoder {
  return { codec, templates: [], slab: new Int32Array(0), usedBytes: 0 };
}

function cutPart(encoder: BodyEncoder, length: number): Uint8Array {
  if (encoder.usedBytes + length > encoder.slab.length * 4) {
    encoder.slab = new Int32Array(Math.max(length, SLAB_BYTES) / 4);
    encoder.usedBytes = 0;
  }
  const part = new Uint8Array(encoder.slab.buffer, encoder.usedBytes, length);
  encoder.usedBytes += length;
  return part;
}

/** Writes int64s as two halves each, `fromEnd` bytes before the end of the part that was cut last. */
function putInt64s({ slab, usedBytes }: BodyEncoder, fromEnd: number, values: number[]): void {
  const first = (usedBytes - fromEnd) >> 2;
  for (let k = 0; k < values.length; k++) {
    slab[first + 2 * k] = values[k];
    slab[first + 2 * k + 1] = Math.floor(values[k] / 2 ** 32);
  }
}

/** Adds buffer `k` to the body, and returns the length that it takes there before padding. */
function addBuffer(encoder: BodyEncoder, body: TypedArray[], columns: FlatColumns, k: number): number {
  const view = columns.buffers[k];
  const length = view ? view.byteLength : 0;
  if (!view || !length) return 0;
  if (!encoder.codec) {
    body.push(view);
    return length;
  }
  const frame = encoder.codec.compress(viewAs(Uint8Array, view));
  const isFramed = frame.length < length || columns.alwaysFramed?.has(k);
  const content = isFramed ? toBytes(frame) : view;
  body.push(cutPart(encoder, 8), content);
  putInt64s(encoder, 8, [isFramed ? length : STORED]);
  return 8 + content.byteLength;
}

function templateFor({ codec, templates }: BodyEncoder, columns: FlatColumns, labels: Labels): Template {
  if (labels.dictionary || labels.metadata?.size) return makeTemplate(columns, codec, labels);
  templates[columns.buffers.length] ??= makeTemplate(columns, codec, labels);
  return templates[columns.buffers.length];
}

export function encodeColumns(encoder: BodyEncoder, columns: FlatColumns, labels: Labels): EncodedMessage {
  const body: TypedArray[] = [];
  /** An offset and a length for each buffer. */
  const spans: number[] = [];
  let bodyLength = 0;
  for (let k = 0; k < columns.buffers.length; k++) {
    const length = addBuffer(encoder, body, columns, k);
    spans.push(bodyLength, length);
    bodyLength += length + paddingAfter(length);
  }

  const template = templateFor(encoder, columns, labels);
  const { kind, places } = template;
  const head = cutPart(encoder, template.head.length);
  head.set(template.head);
  putInt64s(encoder, places.numRows, [columns.numRows]);
  putInt64s(encoder, places.nodes, columns.nodes);
  putInt64s(encoder, places.buffers, spans);
  putInt64s(encoder, places.variadicCounts, columns.variadicCounts);
  putInt64s(encoder, places.bodyLength, [bodyLength]);
  return { kind, dictionary: labels.dictionary, head, body, bodyLength };
}

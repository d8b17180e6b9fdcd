// Our data as apache-arrow's. It always begins at offset 0, and so do its lists and large strings. Otherwise
// apache-arrow's IPC writer, which DuckDB-wasm and LanceDB go through, throws on 64-bit offsets and misplaces views.
import type { ArrayData } from '@proj/array';
import { checkRange, childFields, layoutOf, offsetWidth } from '@proj/array/internal';
import { countBits } from '@proj/buffer';
import { fail, viewAs } from '@proj/buffer/internal';
import { bitRange } from '../bits.js';
import { formatOf } from '../formats.js';
import { withinColumn } from '../places.js';
import type { Apache, ApacheType, DataProps } from './module.js';

/** Some of an array's slots. */
interface Range {
  readonly start: number;
  readonly length: number;
}

type Contents = Omit<DataProps, 'type' | 'length'>;

const whole = ({ length }: ArrayData): Range => ({ start: 0, length });

function bytesOf(data: ArrayData, index: number): Uint8Array {
  const view = data.buffers[index];
  return view ? viewAs(Uint8Array, view) : new Uint8Array(0);
}

function cut(bytes: Uint8Array, { start, length }: Range, slotBytes = 1): Uint8Array {
  return bytes.subarray(start * slotBytes, (start + length) * slotBytes);
}

function nullsOf(data: ArrayData, { start, length }: Range): Contents {
  const validity = data.buffers[0] && bytesOf(data, 0);
  const nullCount = validity ? length - countBits(validity, start, length) : 0;
  if (!validity || nullCount === 0) return { nullCount };
  if (!layoutOf(data.type).hasValidity) {
    fail('unsupported', 'apache-arrow cannot hold a V4 union with nulls of its own: rebuild it with arrayFrom');
  }
  return { nullCount, nullBitmap: bitRange(validity, start, length) };
}

/** The offsets of some slots, and the one that ends the last. Those at the ends must lie within `available` items. */
function offsetsOf(data: ArrayData, { start, length }: Range, available: number): Int32Array | BigInt64Array {
  const Offsets = offsetWidth(data.type) === 8 ? BigInt64Array : Int32Array;
  if (length === 0) return new Offsets(1);
  const bytes = cut(bytesOf(data, 1), { start, length: length + 1 }, Offsets.BYTES_PER_ELEMENT);
  // 64-bit offsets may be held as pairs of 32-bit words, and be aligned only for those.
  const aligned = bytes.byteOffset % Offsets.BYTES_PER_ELEMENT === 0 ? bytes : bytes.slice();
  const offsets = new Offsets(aligned.buffer as ArrayBuffer, aligned.byteOffset, length + 1);
  checkRange(Number(offsets[0]), Number(offsets[length]), available);
  return offsets;
}

function countFromZero(offsets: Int32Array | BigInt64Array): ArrayBufferView {
  if (offsets instanceof Int32Array) return offsets.map((offset) => offset - offsets[0]);
  return offsets.map((offset) => offset - offsets[0]);
}

/** The offsets of some slots, counted from 0, and the range of items that they span. */
function rebase(data: ArrayData, slots: Range, available: number): { offsets: ArrayBufferView; items: Range } {
  const offsets = offsetsOf(data, slots, available);
  const start = Number(offsets[0]);
  const length = Number(offsets[slots.length]) - start;
  return { offsets: start === 0 ? offsets : countFromZero(offsets), items: { start, length } };
}

/** Writes the chunks of one column. They must all have the same dictionaries. */
export class DataWriter {
  readonly #arrow: Apache;
  /** apache-arrow takes any other vector than the last for a new dictionary, so each is made once. */
  readonly #dictionaries = new Map<ApacheType, object>();

  constructor(arrow: Apache) {
    this.#arrow = arrow;
  }

  write(data: ArrayData, type: ApacheType, { start, length }: Range = whole(data)): object {
    const slots = { start: data.offset + start, length };
    return this.#arrow.makeData({ type, length, ...nullsOf(data, slots), ...this.#contents(data, type, slots) });
  }

  /** `slots` count from the start of the buffers. */
  #contents(data: ArrayData, type: ApacheType, slots: Range): Contents {
    const first = (): Uint8Array => cut(bytesOf(data, 1), slots, formatOf(data.type).slotBytes);
    const children = (range?: Range): object[] => this.#children(data, type, range);
    switch (data.type.kind) {
      case 'null':
        return {};
      case 'bool':
        return { data: bitRange(bytesOf(data, 1), slots.start, slots.length) };
      case 'utf8':
      case 'binary':
        return { valueOffsets: offsetsOf(data, slots, bytesOf(data, 2).length), data: bytesOf(data, 2) };
      case 'largeUtf8':
      case 'largeBinary': {
        const bytes = bytesOf(data, 2);
        const { offsets, items } = rebase(data, slots, bytes.length);
        return { valueOffsets: offsets, data: cut(bytes, items) };
      }
      case 'utf8View':
      case 'binaryView':
        return { views: first(), variadicBuffers: data.buffers.slice(2).map((_, k) => bytesOf(data, 2 + k)) };
      case 'list':
      case 'largeList':
      case 'map': {
        const { offsets, items } = rebase(data, slots, data.children[0].length);
        return { valueOffsets: offsets, child: children(items)[0] };
      }
      case 'fixedSizeList': {
        const { size } = data.type;
        return { child: children({ start: slots.start * size, length: slots.length * size })[0] };
      }
      case 'struct':
        return { children: children(slots) };
      case 'sparseUnion':
        return { typeIds: first(), children: children(slots) };
      case 'denseUnion':
        return { typeIds: first(), valueOffsets: cut(bytesOf(data, 2), slots, 4), children: children() };
      case 'dictionary':
        return { data: first(), dictionary: this.#dictionary(data.dictionary as ArrayData, type) };
      default:
        return { data: first() };
    }
  }

  #children(data: ArrayData, type: ApacheType, range?: Range): object[] {
    return childFields(data.type).map(({ name }, k) =>
      withinColumn(name, () => this.write(data.children[k], type.children[k].type, range)),
    );
  }

  #dictionary(values: ArrayData, type: ApacheType): object {
    const vector = this.#dictionaries.get(type) ?? new this.#arrow.Vector([this.write(values, type.dictionary)]);
    this.#dictionaries.set(type, vector);
    return vector;
  }
}

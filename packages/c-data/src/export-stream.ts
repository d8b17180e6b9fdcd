import type { Column } from '@proj/array';
import { isArrowError } from '@proj/buffer';
import { encodeUtf8, utf8Start } from '@proj/buffer/internal';
import type { RecordBatch, Schema, Table } from '@proj/record-batch';
import { describeData } from './describe-array.js';
import { describeField } from './describe-schema.js';
import { functionOf, produce, producerOf, releaseFunction } from './producer.js';
import {
  type AddressSpace,
  allocateAt,
  checkSpace,
  freeAt,
  type Pointer,
  toAddress,
  toPointer,
  viewAt,
} from './space.js';
import { toStreamSource } from './stream-source.js';
import { clearStruct, NULL_POINTER, readStruct, writeStruct } from './structs.js';

// These two have the same numbers on Linux, macOS and Windows.
const EIO = 5;
const EINVAL = 22;
/** The last error's text lies in the stream's own allocation, so that reporting it cannot fail. */
const MESSAGE_BYTES = 2048;

interface Stream {
  get_schema(out: number): void;
  get_next(out: number): void;
  /** Set by the first failure, and returned by every call after it. */
  code: number;
  /** Where the text of that failure lies. */
  readonly messageAddress: number;
  end(): void;
}

function streamAt(space: AddressSpace, address: number): Stream | undefined {
  const key = readStruct(space, 'ArrowArrayStream', address).private_data;
  return producerOf(space).exports.get(key) as Stream | undefined;
}

/** No exception may cross into C, so it becomes a code and a message. */
function getter(space: AddressSpace, name: 'get_schema' | 'get_next'): number {
  return functionOf(space, name, 'get', (address, out) => {
    const stream = streamAt(space, address);
    if (!stream) return EINVAL;
    try {
      if (!stream.code) stream[name](out);
    } catch (error) {
      stream.code = isArrowError(error) ? EINVAL : EIO;
      const text = new Uint8Array(MESSAGE_BYTES);
      text.set(utf8Start(encodeUtf8(String((error as Error)?.message ?? error)), MESSAGE_BYTES - 1));
      viewAt(space, stream.messageAddress, MESSAGE_BYTES).set(text);
    }
    return stream.code;
  });
}

function lastErrorFunction(space: AddressSpace): number {
  return functionOf(space, 'get_last_error', 'error', (address) => {
    const stream = streamAt(space, address);
    return toPointer(space, stream?.code ? stream.messageAddress : NULL_POINTER);
  });
}

/**
 * Fills the `ArrowArrayStream` at `out`, for the consumer to release. Batches are pulled as it asks, and stay the
 * caller's: their buffers are shared if they lie in the space, and else copied once. An error reaches the consumer
 * through `get_last_error`.
 *
 * An array or a chunked column gives a stream of its own type, with an array for each chunk.
 */
export function exportStream(
  space: AddressSpace,
  source: Table | RecordBatch | Column | Iterable<RecordBatch>,
  out: Pointer,
  options?: {
    /** The schema of the batches. Default: that of the source, or of its first batch. */
    readonly schema?: Schema;
  },
): void {
  checkSpace(space);
  const address = toAddress(out, 'an ArrowArrayStream to fill');
  const arrays = toStreamSource(source, options?.schema);
  // Made now: a function that koffi registers inside a callback overflows the stack when it is called later.
  releaseFunction(space, 'ArrowSchema');
  releaseFunction(space, 'ArrowArray');
  const callbacks = {
    get_schema: getter(space, 'get_schema'),
    get_next: getter(space, 'get_next'),
    get_last_error: lastErrorFunction(space),
    release: releaseFunction(space, 'ArrowArrayStream'),
  };
  clearStruct(space, 'ArrowArrayStream', address);

  const block = allocateAt(space, MESSAGE_BYTES);
  const stream: Stream = {
    code: 0,
    messageAddress: block,
    get_schema: (target) => produce(space, 'ArrowSchema', describeField(arrays.field()), target),
    get_next(target) {
      const data = arrays.next();
      if (data) produce(space, 'ArrowArray', describeData(space, data), target);
      // A released array marks the end.
      else clearStruct(space, 'ArrowArray', target);
    },
    end() {
      freeAt(space, block, MESSAGE_BYTES);
      try {
        arrays.close?.();
      } catch {
        // A release callback has no way to report, and must not throw into C.
      }
    },
  };
  producerOf(space).exports.set(block, stream);
  writeStruct(space, 'ArrowArrayStream', address, { ...callbacks, private_data: block });
}

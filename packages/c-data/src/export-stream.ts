import { isArrowError } from '@proj/buffer';
import { badArgument, fail } from '@proj/buffer/internal';
import type { RecordBatch, Schema, Table } from '@proj/record-batch';
import { checkFields } from '@proj/record-batch/internal';
import { batchField, describeData, describeField } from './describe.js';
import { functionOf, produce, producerOf, releaseFunction } from './producer.js';
import { type AddressSpace, allocateAt, freeAt, type Pointer, toAddress, toPointer, viewAt } from './space.js';
import { readStruct, sizeOf, writeStruct } from './structs.js';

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
  end(): void;
}

function streamAt(space: AddressSpace, address: number): [Stream | undefined, message: number] {
  const key = readStruct(space, 'ArrowArrayStream', address).private_data;
  return [producerOf(space).exports.get(key) as Stream | undefined, key];
}

/** No exception may cross into C, so it becomes a code and a message. */
function getter(space: AddressSpace, name: 'get_schema' | 'get_next'): number {
  return functionOf(space, name, 'get', (address, out) => {
    const [stream, message] = streamAt(space, address);
    if (!stream) return EINVAL;
    try {
      if (!stream.code) stream[name](out);
    } catch (error) {
      stream.code = isArrowError(error) ? EINVAL : EIO;
      const text = new Uint8Array(MESSAGE_BYTES);
      new TextEncoder().encodeInto(String((error as Error)?.message ?? error), text.subarray(0, -1));
      viewAt(space, message, MESSAGE_BYTES).set(text);
    }
    return stream.code;
  });
}

function lastErrorFunction(space: AddressSpace): number {
  return functionOf(space, 'get_last_error', 'error', (address) => {
    const [stream, message] = streamAt(space, address);
    return toPointer(space, stream?.code ? message : 0);
  });
}

/**
 * Fills the `ArrowArrayStream` at `out`, for the consumer to release. Batches are pulled as it asks, and
 * stay the caller's: their buffers are shared if they lie in the space, and else copied once. An error
 * reaches the consumer through `get_last_error`. The schema is by default that of the source or its first batch.
 */
export function exportStream(
  space: AddressSpace,
  source: Table | RecordBatch | Iterable<RecordBatch>,
  out: Pointer,
  options?: { readonly schema?: Schema },
): void {
  const address = toAddress(out, 'an ArrowArrayStream to fill');
  if (!source?.[Symbol.iterator]) badArgument('a table, a batch or an iterable of batches', source);
  const batches = 'batches' in source ? source.batches : 'numRows' in source ? [source] : source;
  // Made now: a function that koffi registers inside a callback overflows the stack when it is called later.
  releaseFunction(space, 'ArrowSchema');
  releaseFunction(space, 'ArrowArray');
  const callbacks = {
    get_schema: getter(space, 'get_schema'),
    get_next: getter(space, 'get_next'),
    get_last_error: lastErrorFunction(space),
    release: releaseFunction(space, 'ArrowArrayStream'),
  };
  viewAt(space, address, sizeOf(space, 'ArrowArrayStream')).fill(0);
  const iterator = batches[Symbol.iterator]();
  let schema = options?.schema ?? (source as Table).schema;
  let peeked: IteratorResult<RecordBatch> | undefined;
  const schemaOf = (): Schema => {
    if (!schema) peeked = iterator.next();
    schema ??= peeked?.value?.schema ?? fail('invalid-state', 'a stream with no batches needs { schema }');
    return schema;
  };

  const block = allocateAt(space, MESSAGE_BYTES);
  const stream: Stream = {
    code: 0,
    get_schema: (target) => produce(space, 'ArrowSchema', describeField(batchField(schemaOf())), target),
    get_next(target) {
      const { fields } = schemaOf();
      const { done, value } = peeked ?? iterator.next();
      peeked = undefined;
      // A released array marks the end.
      if (done) return void viewAt(space, target, sizeOf(space, 'ArrowArray')).fill(0);
      checkFields(
        fields,
        (value?.data && value.schema?.fields) ?? badArgument('a record batch', value),
        'invalid-argument',
      );
      produce(space, 'ArrowArray', describeData(space, value.data), target);
    },
    end() {
      freeAt(space, block, MESSAGE_BYTES);
      try {
        iterator.return?.();
      } catch {
        // A release callback has no way to report, and must not throw into C.
      }
    },
  };
  producerOf(space).exports.set(block, stream);
  writeStruct(space, 'ArrowArrayStream', address, { ...callbacks, private_data: block });
}

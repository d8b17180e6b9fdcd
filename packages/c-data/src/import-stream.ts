import { decodeMetadataText } from '@proj/array/internal';
import { atPlace, dispose, fail, invalid } from '@proj/buffer/internal';
import { type RecordBatch, type Schema, Table } from '@proj/record-batch';
import { structOf } from '@proj/record-batch/internal';
import { adoptImport, toBatch } from './import.js';
import { readData } from './read-array.js';
import { readField, toSchema } from './read-schema.js';
import { type AddressSpace, type Pointer, toAddress, toPointer } from './space.js';
import { type Held, hold, isReleased, readLive, take } from './structs.js';
import { readCString } from './text.js';

/** Batches from an `ArrowArrayStream`. Each owns its memory, outlives the stream, and is the caller's to release. */
export interface ImportedStream extends Iterable<RecordBatch> {
  readonly schema: Schema;
  /** Views the remaining batches as a table, which is then their only owner. */
  readAll(): Table;
  /** Releases the stream. Its end, an error and leaving a loop over it do so too. */
  release(): void;
  [dispose](): void;
}

/** Takes over an `ArrowArrayStream`, and marks the source released. With `copy`, batches are copied instead of viewed. */
export function importStream(
  space: AddressSpace,
  from: Pointer,
  options?: { readonly copy?: boolean },
): ImportedStream {
  const stream = take(space, 'ArrowArrayStream', toAddress(from, 'an ArrowArrayStream'));
  const self = toPointer(space, stream.address);
  let state: 'open' | 'finished' | 'released' = 'open';
  const release = (): void => {
    if (state === 'open') state = 'released';
    stream.drop();
  };

  /** Has a callback fill a new struct. */
  const request = (callback: 'get_schema' | 'get_next', struct: 'ArrowSchema' | 'ArrowArray'): Held => {
    const members = readLive(space, 'ArrowArrayStream', stream.address);
    if (!members[callback]) invalid(`the stream has no ${callback}`);
    const out = hold(space, struct);
    try {
      const code = space.call(toPointer(space, members[callback]), 'get', self, toPointer(space, out.address));
      if (!code) return out;
      const text =
        members.get_last_error && Number(space.call(toPointer(space, members.get_last_error), 'error', self));
      invalid(
        `the stream's ${callback} failed with code ${code}${text ? `: ${decodeMetadataText(readCString(space, text))}` : ''}`,
      );
    } catch (error) {
      out.drop();
      throw error;
    }
  };

  let schema: Schema;
  let described: Held | undefined;
  try {
    described = request('get_schema', 'ArrowSchema');
    schema = toSchema(readField(space, described.address));
  } catch (error) {
    release();
    throw error;
  } finally {
    described?.drop();
  }

  let count = 0;
  function* batches(): Generator<RecordBatch> {
    try {
      for (; state !== 'finished'; count++) {
        if (state === 'released') fail('invalid-state', 'the stream was released');
        const out = request('get_next', 'ArrowArray');
        if (isReleased(space, 'ArrowArray', out.address)) {
          out.drop();
          state = 'finished';
        } else {
          const ownership = { owners: 1, free: out.drop };
          const read = (): ReturnType<typeof readData> => readData(space, out.address, structOf(schema), ownership);
          yield adoptImport(ownership, options?.copy, read, (data) => toBatch(schema, data));
        }
      }
    } catch (error) {
      throw atPlace(error, `batch ${count}`);
    } finally {
      release();
    }
  }

  return {
    schema,
    [Symbol.iterator]: batches,
    readAll() {
      const all: RecordBatch[] = [];
      try {
        for (const batch of batches()) all.push(batch);
        return new Table(schema, all);
      } finally {
        for (const batch of all) batch.release();
      }
    },
    release,
    [dispose]: release,
  };
}

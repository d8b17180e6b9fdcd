// Results that work with `await`, with `for await`, and with both.
import type { Columns } from '@proj/array';
import { fail, opaque } from '@proj/buffer/internal';
import type { Reader } from '@proj/ipc';
import type { RecordBatch, Table } from '@proj/record-batch';

/**
 * The promise of a {@link Reader}, which can also be read without awaiting it first. Loop over it, call `readAll`, pass
 * it to {@link writeFile}, or await it for its `schema`.
 */
export interface PendingReader<C extends Columns = Columns> extends Promise<Reader<C>>, AsyncIterable<RecordBatch<C>> {
  /** Reads the batches that are left into a table, which views the messages that arrived. */
  readAll(): Promise<Table<C>>;
}

/** A server's answers: `await` gives all of them, and `for await` gives each as it comes. */
export interface Answers<V> extends Promise<V[]>, AsyncIterable<V> {}

/** `Symbol.asyncDispose`, or the symbol that compilers use for `await using` on engines without it. */
export const asyncDispose: typeof Symbol.asyncDispose = (Symbol.asyncDispose ??
  Symbol.for('Symbol.asyncDispose')) as typeof Symbol.asyncDispose;

export function pendingReader<C extends Columns>(open: () => Promise<Reader<C>>): PendingReader<C> {
  const opening = (async () => open())();
  return Object.assign(opening, {
    readAll: async () => (await opening).readAll(),
    async *[Symbol.asyncIterator]() {
      yield* await opening;
    },
  });
}

export async function collect<V>(
  messages: AsyncIterable<Uint8Array>,
  decode: (message: Uint8Array) => V,
): Promise<V[]> {
  const values: V[] = [];
  for await (const message of messages) values.push(decode(message));
  return values;
}

/** Starts the call at once. Its messages are gathered only if they are awaited, so that a loop can be endless. */
export function answers<V>(start: () => AsyncIterable<Uint8Array>, decode: (message: Uint8Array) => V): Answers<V> {
  const starting = (async () => start())();
  let gathering: Promise<V[]> | undefined;
  let isTaken = false;

  async function* messages(): AsyncGenerator<Uint8Array> {
    if (isTaken) fail('invalid-state', 'these answers were already read in a loop');
    isTaken = true;
    yield* await starting;
  }
  const all = (): Promise<V[]> => {
    gathering ??= collect(messages(), decode);
    return gathering;
  };

  return opaque({
    [Symbol.toStringTag]: 'Answers',
    // biome-ignore lint/suspicious/noThenProperty: it is meant to be awaited
    then: (onValues, onError) => all().then(onValues, onError),
    catch: (onError) => all().catch(onError),
    finally: (action) => all().finally(action),
    async *[Symbol.asyncIterator]() {
      if (gathering) yield* await gathering;
      else for await (const message of messages()) yield decode(message);
    },
  });
}

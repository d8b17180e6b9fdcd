import { constants } from 'node:os';
import { lz4 } from '@proj/compression-lz4';
import { loadZstd } from '@proj/compression-zstd/wasm';
import { type FileReader, type Reader, serializeChunks } from '@proj/ipc';
import { writeFile } from '@proj/ipc/node';
import type { RecordBatch } from '@proj/record-batch';
import { counted, openInput, print } from './io.js';
import { type Request, UsageError } from './usage.js';

const CLEAR_LINE = '\r\x1b[K';

/** The reader's batches, with progress on a terminal. */
async function* withProgress(reader: Reader): AsyncGenerator<RecordBatch> {
  const { numBatches } = reader as FileReader;
  let batches = 0;
  let rows = 0;
  let shownAt = 0;
  for await (const batch of reader) {
    batches++;
    rows += batch.numRows;
    if (process.stderr.isTTY && Date.now() - shownAt > 100) {
      shownAt = Date.now();
      process.stderr.write(
        `${CLEAR_LINE}batch ${batches}${numBatches ? ` of ${numBatches}` : ''}, ${counted(rows, 'row')}`,
      );
    }
    yield batch;
  }
}

export async function convert({ paths: [from, to], format: chosen, compression: name }: Request): Promise<void> {
  if (to === '-' && process.stdout.isTTY)
    throw new UsageError('standard output is a terminal: redirect it, or name a file');
  const reader = await openInput(from);
  const source = {
    schema: reader.schema,
    get footerMetadata() {
      return reader.footerMetadata;
    },
    [Symbol.asyncIterator]: () => withProgress(reader),
  };
  const options = {
    format: chosen ?? (/\.arrows$/.test(to) ? 'stream' : /\.(arrow|feather)$/.test(to) ? 'file' : reader.format),
    compression: name === 'lz4' ? lz4 : name === 'zstd' ? await loadZstd() : null,
  };

  // An interrupt goes through the writer, which then removes its temporary file.
  const interrupt = new AbortController();
  const onSignal = (signal: 'SIGINT' | 'SIGTERM'): void => interrupt.abort(128 + constants.signals[signal]);
  try {
    if (to === '-') {
      for await (const chunk of serializeChunks(source, options)) await print(chunk);
    } else {
      process.once('SIGINT', onSignal).once('SIGTERM', onSignal);
      await writeFile(to, source, { ...options, signal: interrupt.signal }).catch((error) => {
        // The temporary file's name would mean nothing to the user.
        throw error?.path ? Object.assign(error, { path: to }) : error;
      });
    }
  } catch (error) {
    if (!interrupt.signal.aborted) throw error;
  } finally {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
    await reader.close();
  }
  if (interrupt.signal.aborted) process.exit(interrupt.signal.reason);
}

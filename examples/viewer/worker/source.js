// Opens a Blob as a source: an outline of the file, and its rows on demand.
import { lz4 } from '@proj/compression-lz4';
import { zstd } from '@proj/compression-zstd';
import { openFile, openStream } from '@proj/ipc';
import { tableFromFeatherV1 } from '@proj/ipc/feather-v1';
import { Table } from '@proj/record-batch';
import { sizeText } from '../words.js';

/** Browsers make no larger ArrayBuffer. */
const MAX_FEATHER_V1_BYTES = 2e9;
const CHUNK_BYTES = 4 * 2 ** 20;
const codecs = [lz4, zstd];

/** A stream has no index, so it is read up to the batch that is wanted, from its start if that lies behind. */
function streamSeeker(open) {
  let batches;
  let nextIndex = 0;
  return async (index) => {
    if (!batches || index < nextIndex) {
      await batches?.return();
      batches = (await open())[Symbol.asyncIterator]();
      nextIndex = 0;
    }
    try {
      let batch;
      for (; nextIndex <= index; nextIndex++) batch = (await batches.next()).value;
      return batch;
    } catch (error) {
      batches = undefined;
      throw error;
    }
  };
}

/** Makes each call of `run` wait for the one before it. */
function oneAtATime(run) {
  let last;
  return (...parameters) => {
    last = Promise.allSettled([last]).then(() => run(...parameters));
    return last;
  };
}

/** A blob as `openFile` reads it, which tells what share of it has been read. */
function reportingRanges(blob, onProgress) {
  let done = 0;
  async function read(offset, length) {
    const bytes = new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
    done += length;
    onProgress(done / blob.size);
    return bytes;
  }
  return { size: blob.size, read };
}

/** The same for `openStream`. */
async function* reportingChunks(blob, onProgress) {
  const { read } = reportingRanges(blob, onProgress);
  for (let offset = 0; offset < blob.size; offset += CHUNK_BYTES) yield read(offset, CHUNK_BYTES);
}

/** Reads only metadata now, and then holds one batch at a time, so the file may be larger than memory. */
async function openIPC(blob, { openReader, reporting }) {
  const open = () => openReader(blob, { codecs });
  const reader = await open();
  const summary = await reader.summarize();
  const readBatch = reader.batch ?? streamSeeker(open);
  let held;

  async function slice(start, end) {
    const batches = [];
    let first = 0;
    for (const [index, numRows] of summary.batchRows.entries()) {
      if (numRows > 0 && first < end && first + numRows > start) {
        if (held?.index !== index) held = { index, batch: await readBatch(index) };
        batches.push(held.batch.sliceView(Math.max(start - first, 0), end - first));
      }
      first += numRows;
    }
    return new Table(reader.schema, batches);
  }

  return {
    ...summary,
    format: `${reader.format} format`,
    size: blob.size,
    schema: reader.schema,
    footerMetadata: reader.footerMetadata,
    slice: oneAtATime(slice),
    batches: open,
    readAll: async ({ limits, onProgress }) =>
      (await openReader(reporting(blob, onProgress), { codecs, limits })).readAll(),
  };
}

/** The format has no batches, so it is read whole. */
async function openFeatherV1(blob) {
  if (blob.size > MAX_FEATHER_V1_BYTES) {
    throw new Error(`a Feather V1 file is read whole, which works up to ${sizeText(MAX_FEATHER_V1_BYTES)}`);
  }
  const table = tableFromFeatherV1(await blob.arrayBuffer());
  return {
    numRows: table.numRows,
    batchRows: [table.numRows],
    compression: [],
    format: 'Feather V1',
    size: blob.size,
    schema: table.schema,
    footerMetadata: table.footerMetadata,
    slice: async (start, end) => table.sliceView(start, end),
    batches: async () => table.batches,
    readAll: async () => table,
  };
}

/** Tells the format by the first bytes. */
export async function openSource(blob) {
  const magic = await blob.slice(0, 6).text();
  if (magic.startsWith('FEA1')) return openFeatherV1(blob);
  if (magic === 'ARROW1') return openIPC(blob, { openReader: openFile, reporting: reportingRanges });
  return openIPC(blob, { openReader: openStream, reporting: reportingChunks });
}

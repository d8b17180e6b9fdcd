// An opened Blob in either IPC format.
import { lz4 } from '@proj/compression-lz4';
import { zstd } from '@proj/compression-zstd';
import { openFile, openStream, serializeChunks } from '@proj/ipc';
import { Table } from '@proj/record-batch';

const options = { codecs: [lz4, zstd] };

export async function openBlob(blob) {
  const isFile = (await blob.slice(0, 6).text()) === 'ARROW1';
  const open = () => (isFile ? openFile : openStream)(blob, options);
  const reader = await open();
  const summary = await reader.summarize();
  let last = { index: -1 };
  let cursor;

  /** A file's batch is read on its own. A stream has no index, so it is read up to that batch. */
  async function batchAt(index) {
    if (index === last.index) return last.batch;
    if (isFile) {
      last = { index, batch: await reader.batch(index) };
    } else {
      if (!cursor || index < last.index) {
        await cursor?.return();
        cursor = (await open())[Symbol.asyncIterator]();
        last = { index: -1 };
      }
      try {
        while (last.index < index) last = { batch: (await cursor.next()).value, index: last.index + 1 };
      } catch (error) {
        cursor = undefined;
        throw error;
      }
    }
    return last.batch;
  }

  return {
    ...summary,
    format: reader.format,
    schema: reader.schema,

    /** Rows from `start` to `end`. Calls must not overlap. */
    async slice(start, end) {
      const batches = [];
      let first = 0;
      for (const [index, rows] of summary.batchRows.entries()) {
        if (rows && first < end && first + rows > start)
          batches.push((await batchAt(index)).sliceView(Math.max(start - first, 0), end - first));
        first += rows;
      }
      return new Table(reader.schema, batches);
    },

    async compressed() {
      const parts = [];
      for await (const chunk of serializeChunks(await open(), { format: 'file', compression: lz4 }))
        parts.push(new Blob([chunk]));
      return new Blob(parts, { type: 'application/vnd.apache.arrow.file' });
    },
  };
}

// Writes batches as an Arrow file with LZ4.
import { lz4 } from '@proj/compression-lz4';
import { serializeChunks } from '@proj/ipc';
import { yieldToMessages } from './yield.js';

export async function arrowFileOf(batches, { schema, footerMetadata, numRows, onProgress }) {
  async function* reportedBatches() {
    let written = 0;
    for await (const batch of batches) {
      onProgress(written / Math.max(numRows, 1));
      await yieldToMessages();
      yield batch;
      written += batch.numRows;
    }
  }

  const options = { schema, footerMetadata, format: 'file', compression: lz4 };
  const parts = [];
  for await (const chunk of serializeChunks(reportedBatches(), options)) parts.push(new Blob([chunk]));
  return new Blob(parts, { type: 'application/vnd.apache.arrow.file' });
}

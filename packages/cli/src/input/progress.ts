// An input's batches, with a line on the terminal that says how far they have come.
import type { RecordBatch } from '@proj/record-batch';
import { clearProgress, counted, showProgress } from '../terminal.js';
import type { Input } from './input.js';

/** Slow work gives `maxRows`, so that the line also moves within a large batch. That one then comes in slices. */
export async function* withProgress(
  { reader, numBatches }: Input,
  { maxRows = Infinity } = {},
): AsyncGenerator<RecordBatch> {
  let batches = 0;
  let rows = 0;
  for await (const batch of reader) {
    batches++;
    let start = 0;
    do {
      const part = batch.numRows > maxRows ? batch.sliceView(start, start + maxRows) : batch;
      start += part.numRows;
      rows += part.numRows;
      showProgress(`batch ${batches}${numBatches ? ` of ${numBatches}` : ''}, ${counted(rows, 'row')}`);
      yield part;
    } while (start < batch.numRows);
  }
  clearProgress();
}

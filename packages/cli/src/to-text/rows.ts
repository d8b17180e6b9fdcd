// Turns batches into text a few rows at a time, so that a large batch never becomes one large string.
import { isLimitError } from '@proj/buffer/internal';
import type { RecordBatch } from '@proj/record-batch';
import { relocate } from '../errors.js';

const FIRST_WINDOW_ROWS = 16;
const MAX_WINDOW_ROWS = 1024;
/** Windows are sized to give no more than about this many characters. */
const WINDOW_LENGTH = 2 ** 20;

/** Yields the text of every row, many rows to a string. `render` gives the text of each row of a window. */
export async function* renderRows(
  batches: AsyncIterable<RecordBatch>,
  render: (window: RecordBatch) => string[],
): AsyncGenerator<string> {
  let windowRows = FIRST_WINDOW_ROWS;
  let rowsDone = 0;
  for await (const batch of batches) {
    let start = 0;
    while (start < batch.numRows) {
      const window = batch.sliceView(start, start + windowRows);
      let text: string;
      try {
        text = render(window).join('');
      } catch (error) {
        if (!isLimitError(error) || windowRows === 1) throw relocate(error, (row) => `row ${rowsDone + row}`);
        windowRows = 1;
        continue;
      }
      yield text;
      start += window.numRows;
      rowsDone += window.numRows;
      windowRows = Math.min(Math.ceil((WINDOW_LENGTH * window.numRows) / text.length), MAX_WINDOW_ROWS);
    }
  }
}

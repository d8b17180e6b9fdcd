import { isArrowError } from '@proj/buffer';
import { atRow } from '@proj/buffer/internal';

/** A row in the place that a message starts with, and the column that may stand before it. */
export const ROW_PLACE = /^(?:(column "(?:[^"\\]|\\.)*"), )?row (\d+): /;

/** Gives an error the row that its caller knows, in place of one that was counted within some part. */
export function atOuterRow(error: unknown, row: number): unknown {
  if (isArrowError(error))
    error.message = error.message.replace(ROW_PLACE, (_, column) => (column ? `${column}: ` : ''));
  return atRow(error, row);
}

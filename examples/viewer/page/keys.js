// Where a key moves the grid's cursor.
import { clamp } from './viewport.js';

/** The row of the headers. */
export const HEADER = -1;

/** Gives undefined for a key that is no move. */
export function cursorAfter(event, { row, column }, { numRows, numColumns, pageRows }) {
  const isFar = event.ctrlKey || event.metaKey;
  const step = isFar ? Infinity : 1;
  const moves = {
    ArrowUp: { row: row - step },
    ArrowDown: { row: row + step },
    ArrowLeft: { column: column - step },
    ArrowRight: { column: column + step },
    PageUp: { row: Math.max(row - pageRows, Math.min(row, 0)) },
    PageDown: { row: row + pageRows },
    Home: { column: 0, row: isFar ? 0 : row },
    End: { column: Infinity, row: isFar ? Infinity : row },
  };
  if (!Object.hasOwn(moves, event.key)) return undefined;
  const wanted = { row, column, ...moves[event.key] };
  return { row: clamp(wanted.row, HEADER, numRows - 1), column: clamp(wanted.column, 0, numColumns - 1) };
}

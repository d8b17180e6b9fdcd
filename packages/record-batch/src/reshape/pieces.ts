// Cuts and joins the chunks of one column.
import { type ArrayData, concat, type DataType, take } from '@proj/array';
import { chunkStarts, joinData, shareDictionaries, sliceChunks, sliceData, wrapChunks } from '@proj/array/internal';
import { isLimitError } from '@proj/buffer/internal';

/** Returns a function that views the pieces of the parts that lie in a range of rows. */
export function createCutter(parts: readonly ArrayData[]): (start: number, end: number) => ArrayData[] {
  const starts = chunkStarts(parts);
  return (start, end) =>
    sliceChunks(starts, start, end).map((rows) => sliceData(parts[rows.chunk], rows.start, rows.end - rows.start));
}

/** One piece is viewed. Several are copied, and their dictionaries merged by value. */
export function joinPieces(type: DataType, pieces: readonly ArrayData[]): ArrayData {
  if (pieces.length === 1) return pieces[0];
  // A large dictionary is not copied again for every batch.
  if (shareDictionaries(type, pieces)) return { ...joinData(type, pieces), memory: pieces[0].memory };

  const column = wrapChunks(type, pieces, 'part');
  try {
    return concat(column).parts[0];
  } catch (error) {
    if (!isLimitError(error)) throw error;
    // Where whole dictionaries overflow their indices, `take` merges only the entries that are in use.
    const everyRow = Uint32Array.from({ length: column.length }, (_, row) => row);
    return take(column, everyRow).parts[0];
  }
}

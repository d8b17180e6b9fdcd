// Makes a table of columns that are cut in different places.
import type { ArrayData } from '@proj/array';
import { chunkStarts, findChunk, sliceData } from '@proj/array/internal';
import type { Schema, Table } from '@proj/record-batch';
import { batchData, tableOfChunks } from '@proj/record-batch/internal';

/** Views the pieces. A batch ends wherever a piece does, and there is always one. */
export function tableOfPieces(schema: Schema, columns: readonly (readonly ArrayData[])[], numRows: number): Table {
  const starts = columns.map(chunkStarts);
  const ends = [...new Set([...starts.flat().filter((start) => start > 0), numRows])].sort((a, b) => a - b);
  const chunks = ends.map((end, batch) => {
    const start = ends[batch - 1] ?? 0;
    const children = columns.map((pieces, k) => {
      const piece = Math.min(findChunk(starts[k], start), pieces.length - 1);
      return sliceData(pieces[piece], start - starts[k][piece], end - start);
    });
    return { schema, numRows: end - start, data: batchData(schema, end - start, children) };
  });
  return tableOfChunks(schema, chunks);
}

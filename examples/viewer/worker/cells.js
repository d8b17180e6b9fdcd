// The text of headers and cells. `formatTable` writes it, so zones, durations and UUIDs read as they do in a terminal.
import { formatTable, Table } from '@proj/record-batch';
import { isNumeric } from './types.js';

const MAX_CELL_WIDTH = 500;

/** A table of one column prints as a name, a type, a rule, a line for each row, and a count. Breaks are escaped. */
function print(table) {
  const lines = formatTable(table, { maxRows: Infinity, maxWidth: MAX_CELL_WIDTH }).split('\n');
  const isRightAligned = isNumeric(table.schema.fields[0].type);
  const [name, type, _rule, ...rest] = isRightAligned ? lines.map((line) => line.trimStart()) : lines;
  return { name, type, cells: rest.slice(0, table.numRows) };
}

/** The `{ name, type }` of each column. */
export function headingsOf(schema) {
  const empty = new Table(schema, []);
  return schema.fields.map((_, k) => {
    const { name, type } = print(empty.select([k]));
    return { name, type };
  });
}

/** The cells of a small table of one column. A cell is its text, or null. */
export function cellsOf(table) {
  const column = table.column(0);
  const isNull = (text, row) => text === 'null' && column.get(row, { temporal: 'raw' }) === null;
  return print(table).cells.map((text, row) => (isNull(text, row) ? null : text));
}

// What a header says of its column: the nulls, and a range with a histogram or the most common values.
import { aggregate, count, max, min, sort } from '@proj/compute';
import { renameColumns } from '@proj/record-batch';
import { cellsOf } from './cells.js';
import { familyOf, hasRange } from './types.js';

const NUM_BINS = 20;
const NUM_COMMON_VALUES = 10;

/** The finite values as numbers. Bigints count from the first one, so that large ones that lie close stay apart. */
function positionsOf(column) {
  const positions = new Float64Array(column.length);
  let length = 0;
  let origin;
  for (const value of column.iterate({ temporal: 'raw', decimal: 'unscaled' })) {
    if (typeof value === 'bigint') {
      origin ??= value;
      positions[length++] = Number(value - origin);
    } else if (Number.isFinite(value)) {
      positions[length++] = value;
    }
  }
  return positions.subarray(0, length);
}

/** The counts of bins of equal width. */
function histogramOf(column) {
  const positions = positionsOf(column);
  const low = positions.reduce((a, b) => Math.min(a, b), Infinity);
  const high = positions.reduce((a, b) => Math.max(a, b), -Infinity);
  // In halves, since the distance between two floats can overflow.
  const shareOf = (position) => (high > low ? (position / 2 - low / 2) / (high / 2 - low / 2) : 0.5);
  const bins = Array(NUM_BINS).fill(0);
  for (const position of positions) bins[Math.min(Math.floor(shareOf(position) * NUM_BINS), NUM_BINS - 1)]++;
  return bins;
}

function rangeOf(table) {
  const ends = aggregate(table, { min: min(0), max: max(0) });
  const textOf = (name) => cellsOf(ends.select([name]))[0];
  return { min: textOf('min'), max: textOf('max'), bins: histogramOf(table.column(0)) };
}

/** Each has its `text` for people, and its `value` for a condition. */
function commonValuesOf(table) {
  const groups = aggregate(renameColumns(table, [[0, 'value']]), { rows: count('value') }, { by: 'value' });
  const top = sort(groups, { column: 'rows', descending: true }, { limit: NUM_COMMON_VALUES });
  const texts = cellsOf(top.select(['value']));
  return top
    .toRows()
    .map((group, k) => ({ ...group, text: texts[k] }))
    .filter(({ value }) => value !== null);
}

/** Takes a table of one column. */
export function summaryOf(table) {
  const [field] = table.schema.fields;
  const { numRows } = table;
  const { present } = aggregate(table, { present: count(0) }).row(0);
  const counts = { numRows, nulls: numRows - present };
  if (present === 0 || familyOf(field) === 'other') return counts;
  return hasRange(field) ? { ...counts, range: rangeOf(table) } : { ...counts, common: commonValuesOf(table) };
}

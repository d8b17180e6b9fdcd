// Columns of every layout to cut into many views of one array, and the work that must cost only what each view holds.
import * as A from '@proj/array';
import { cast, filter, portable, sort, take } from '@proj/compute';
import { tableToIPC } from '@proj/ipc';
import { equals, formatTable, rebatch, tableFromArrays, toJSONRows } from '@proj/record-batch';

const text = (row) => `zażółć ${row} of many`;
const mixed = (row) => (row % 2 ? text(row) : row);
const pair = (row) => [text(row), 'x'];
const members = (strings) => ({ n: A.int32(), s: strings });

/** Each has its type for a type of strings, and the value of a row. */
const LAYOUTS = {
  strings: { typeOf: (strings) => strings, valueAt: text },
  'string views': { typeOf: (strings) => (strings.kind === 'utf8' ? A.utf8View() : strings), valueAt: text },
  dictionary: { typeOf: (strings) => A.dictionary(strings), valueAt: text },
  runs: { typeOf: (strings) => A.runEndEncoded(strings, A.int64()), valueAt: (row) => text(row >> 1) },
  list: { typeOf: (strings) => A.list(strings), valueAt: pair },
  'list view': { typeOf: (strings) => A.listView(strings), valueAt: pair },
  'fixed-size list': { typeOf: (strings) => A.fixedSizeList(strings, 2), valueAt: pair },
  map: { typeOf: (strings) => A.map(strings, A.int32()), valueAt: (row) => [[text(row), row]] },
  struct: { typeOf: (strings) => A.struct({ s: strings }), valueAt: (row) => ({ s: text(row) }) },
  'sparse union': { typeOf: (strings) => A.sparseUnion(members(strings)), valueAt: mixed },
  'dense union': { typeOf: (strings) => A.denseUnion(members(strings)), valueAt: mixed },
  'list of runs': { typeOf: (strings) => A.list(A.runEndEncoded(strings)), valueAt: pair },
  'list of dense unions': {
    typeOf: (strings) => A.list(A.denseUnion(members(strings))),
    valueAt: (row) => [mixed(row)],
  },
  'list of a dictionary': { typeOf: (strings) => A.list(A.dictionary(strings)), valueAt: pair },
  'list view of a dictionary': { typeOf: (strings) => A.listView(A.dictionary(strings)), valueAt: pair },
  'dense union of a dictionary': { typeOf: (strings) => A.denseUnion(members(A.dictionary(strings))), valueAt: mixed },
  'runs of a dictionary': { typeOf: (strings) => A.runEndEncoded(A.dictionary(strings)), valueAt: text },
  'dictionary of lists': { typeOf: (strings) => A.dictionary(A.list(strings)), valueAt: pair },
};

/** Tables of one column `v` by layout, in batches that view one array. List views are shuffled, so each reaches far. */
export function manyViews(numRows, batchSize) {
  const rows = Array.from({ length: numRows }, (_, row) => row);
  const scattered = rows.map((row) => (row * 7919) % numRows);
  return Object.entries(LAYOUTS).map(([layout, { typeOf, valueAt }]) => {
    const built = A.arrayFrom(rows.map(valueAt), typeOf(A.utf8()));
    const v = built.layout === 'listView' ? take(built, scattered) : built;
    return { layout, table: rebatch(tableFromArrays({ v }), batchSize), widerType: typeOf(A.largeUtf8()) };
  });
}

const alternate = (length) => Array.from({ length }, (_, row) => row % 2 === 0);

/** Each takes a batch or a table, and the type of its column with large strings. */
export const WORK = {
  validate: (source) => A.validate(source.column('v')),
  toRows: (source) => source.toRows(),
  iterate: (source) => [...source],
  toJSONRows: (source) => toJSONRows(source),
  formatTable: (source) => formatTable(source),
  equals: (source) => equals(source, source),
  concat: (source) => A.concat(source.column('v')),
  clone: (source) => source.column('v').clone(),
  rebatch: (source) => rebatch(source, Math.ceil(source.numRows ** 0.3)),
  tableToIPC: (source) => tableToIPC(source),
  filter: (source) => filter(source, alternate(source.numRows)),
  sort: (source) => (source.column('v').type.kind === 'map' ? undefined : sort(source, 'v')),
  'cast of the strings': (source, widerType) => cast(source, { v: widerType }),
  'cast to portable': (source) => cast(source, portable),
  'cast to runs': (source, widerType) =>
    widerType.kind === 'runEndEncoded' ? undefined : cast(source, { v: A.runEndEncoded(widerType) }),
};

// `cast` beside pyarrow.compute.cast, value by value. PYTHON names an interpreter that has pyarrow.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as A from '@proj/array';
import { isArrowError } from '@proj/buffer';
import { cast } from '@proj/compute';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { tableFromArrays } from '@proj/record-batch';
import { afterAll, expect, test } from 'vitest';
import { root, scratch } from '../support/files.mjs';

const [folder, remove] = scratch();
afterAll(remove);
const python = (job) =>
  execFileSync(process.env.PYTHON ?? 'python3', [join(root, 'tooling/python/cast.py'), job, folder], {
    encoding: 'utf8',
  });

const REFUSED = null;
const RAW = { temporal: 'raw' };

function attempt(array, type, options) {
  try {
    return cast(array, type, options);
  } catch (error) {
    if (isArrowError(error)) return REFUSED;
    throw error;
  }
}

const valueIn = (array) => array?.get(0, RAW) ?? REFUSED;
const is = (type, ...prefixes) => prefixes.some((prefix) => type.kind.startsWith(prefix));
const isText = (type) => is(type, 'utf8', 'largeUtf8');
const isNumber = (type) => is(type, 'int', 'uint', 'float', 'decimal');
const comesBack = (result, source) =>
  result !== REFUSED && isDeepStrictEqual(valueIn(attempt(result, source.type)), valueIn(source));

const lossyValue = (source, to) => valueIn(attempt(source, to, { lossy: true }));
const isNear = (a, b, tolerance) => Math.abs(Number(a) - Number(b)) <= tolerance;
const toNumber = (text) => Number(text.replace(/^(-?)inf$/, '$1Infinity'));
const roundAs = (type, number) => (is(type, 'float') ? A.arrayFrom([number], type).get(0) : number);
const isDecimalAndFloat = (a, b) => is(a, 'decimal') && is(b, 'float');

/** The list in docs/migrating.md. Each test also says what must hold in place of agreement. */
const DIFFERENCES = {
  'pyarrow drops part of a value': ({ source, to, ours, theirs }) =>
    ours === REFUSED && isDeepStrictEqual(lossyValue(source, to), theirs),
  'pyarrow overflows to infinity': ({ source, to, theirs }) =>
    Math.abs(Number(theirs)) === Infinity && lossyValue(source, to) === REFUSED,
  'NaN is no bool': ({ value, to, ours }) => Number.isNaN(value) && to.kind === 'bool' && ours === REFUSED,
  'pyarrow refuses a number that fits': ({ from, to, source, result, theirs }) =>
    isNumber(from) && isNumber(to) && theirs === REFUSED && comesBack(result, source),
  'a float stands for its shortest numeral': ({ from, to, source, result }) =>
    isDecimalAndFloat(to, from) && comesBack(result, source),
  'pyarrow misses the nearest value': ({ from, to, source, value, theirs }) => {
    const nearest = lossyValue(source, to);
    if (isDecimalAndFloat(to, from)) return nearest === value.toFixed(to.scale);
    return (
      isDecimalAndFloat(from, to) &&
      nearest === roundAs(to, Number(value)) &&
      isNear(nearest, theirs, Math.abs(nearest) / 1e6)
    );
  },
  'numbers are spelled as in JavaScript': ({ from, to, source, result, ours, theirs }) =>
    isNumber(from) &&
    isText(to) &&
    comesBack(result, source) &&
    Object.is(roundAs(from, Number(ours)), roundAs(from, toNumber(theirs))),
  'timestamps are spelled as ISO 8601 in UTC': ({ from, to, source, result, ours, theirs }) =>
    from.kind === 'timestamp' &&
    isText(to) &&
    comesBack(result, source) &&
    (from.timezone ? Date.parse(ours) === Date.parse(theirs) : ours === theirs.replace(' ', 'T')),
  'integers are read from decimal numerals': ({ from, to, value, ours, theirs }) =>
    isText(from) &&
    is(to, 'int', 'uint') &&
    (value.startsWith('0x') ? ours === REFUSED : theirs === REFUSED && Number(ours) === Number(value)),
  'text with an offset becomes UTC': ({ from, to, value, source, ours, theirs }) =>
    isText(from) &&
    to.kind === 'timestamp' &&
    theirs === REFUSED &&
    /(Z|\+\d\d:\d\d)$/.test(value) &&
    ours === valueIn(attempt(source, A.timestamp(to.unit, 'UTC'))),
  'text at midnight is a date': ({ from, to, value, result, theirs }) =>
    isText(from) &&
    is(to, 'date') &&
    theirs === REFUSED &&
    value.startsWith(`${result?.get(0).toISOString().slice(0, 10)}T00:00:00`),
  'a date begins in the zone': ({ from, to, source, result }) =>
    is(from, 'date') && Boolean(to.timezone) && comesBack(result, source),
  'a count must be valid for its type': ({ from, to, value, ours }) => {
    if (!is(from, 'int') || ours !== REFUSED) return false;
    if (to.kind === 'date64') return value % 86_400_000n !== 0n;
    return is(to, 'time3', 'time6') && (value < 0 || value >= { s: 864e2, ms: 864e5, us: 864e8, ns: 864e11 }[to.unit]);
  },
  'a timestamp is no time of day': ({ from, to, ours }) =>
    from.kind === 'timestamp' && is(to, 'time3', 'time6') && ours === REFUSED,
};

python('expect');
const tables = readdirSync(folder).map((name) => tableFromIPC(readFileSync(join(folder, name))));

test('every flat pair agrees with pyarrow, or differs as the docs say', () => {
  const counts = { agreed: 0 };
  const unexplained = [];
  for (const table of tables) {
    const [sources, ...targets] = table.batches[0].columns;
    for (const expected of targets) {
      for (let row = 0; row < table.numRows; row++) {
        const source = sources.sliceView(row, row + 1);
        const result = attempt(source, expected.type);
        const facts = {
          source,
          from: source.type,
          to: expected.type,
          value: valueIn(source),
          result,
          ours: valueIn(result),
          theirs: expected.get(row, RAW),
        };
        const verdict = isDeepStrictEqual(facts.ours, facts.theirs)
          ? 'agreed'
          : Object.keys(DIFFERENCES).find((name) => DIFFERENCES[name](facts));
        if (verdict) counts[verdict] = (counts[verdict] ?? 0) + 1;
        else
          unexplained.push(
            `${A.typeName(facts.from)} ${facts.value} to ${A.typeName(facts.to)}: ${facts.ours}, not ${facts.theirs}`,
          );
      }
    }
  }
  expect(unexplained.slice(0, 20)).toEqual([]);
  expect(Object.keys(counts).sort()).toEqual(['agreed', ...Object.keys(DIFFERENCES)].sort());
});

const long = 'a string of more than twelve bytes';
const lists = [A.list, A.largeList, A.listView, A.largeListView, (item) => A.fixedSizeList(item, 2)];
const encodings = [(type) => type, A.dictionary, (type) => A.dictionary(type, A.uint8()), A.runEndEncoded];
const record = (a, b) => A.struct({ a, b: A.list(b) });
const union = (make, n, s, ids) => make({ n, s }, ids);

/** Every type in a group holds the group's values. */
const GROUPS = [
  { values: [[1, 2], null, [3, null], [4, 5]], types: lists.flatMap((list) => [list(A.int32()), list(A.uint64())]) },
  {
    values: ['a', 'a', null, long, '', 'é'],
    types: encodings.flatMap((encode) => [encode(A.utf8()), encode(A.largeUtf8()), encode(A.utf8View())]),
  },
  { values: [7, 7, null, null, 0], types: encodings.flatMap((encode) => [encode(A.int8()), encode(A.float64())]) },
  {
    values: [{ a: 1, b: [long] }, null, { a: null, b: null }],
    types: [record(A.int8(), A.utf8View()), record(A.int64(), A.utf8()), record(A.float32(), A.dictionary(A.utf8()))],
  },
  {
    values: [
      [
        ['k', 1],
        [long, null],
      ],
      null,
      [],
    ],
    types: [A.map(A.utf8(), A.int8()), A.map(A.utf8View(), A.float64()), A.map(A.largeUtf8(), A.int64())],
  },
  {
    values: [1, long, null, 2],
    types: [A.sparseUnion, A.denseUnion].flatMap((make) => [
      union(make, A.int8(), A.utf8View()),
      union(make, A.int64(), A.utf8(), [9, 4]),
    ]),
  },
];

test('pyarrow finds our nested and encoded results valid, and equal to its own', () => {
  let written = 0;
  for (const { values, types } of GROUPS) {
    for (const from of types) {
      const source = A.arrayFrom([...values, ...values, ...values], from).sliceView(3);
      for (const to of types) {
        writeFileSync(
          join(folder, `ours-${written++}.arrows`),
          tableToIPC(tableFromArrays({ source, ours: cast(source, to) })),
        );
      }
    }
  }
  const report = JSON.parse(python('judge'));
  expect(report).toMatchObject({ validated: written, different: [] });
  expect(report.compared).toBeGreaterThan(100);
});

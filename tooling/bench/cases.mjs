// Each case has `input`, which is not timed and runs afresh before every timed `run`, and `result`, which
// turns the output into plain values for the comparison. `target` is the least speed-up over the faster peer.
import { load, loadRows } from './data.mjs';

const loaded = new Map();
const once = (name, read) => {
  if (!loaded.has(name)) {
    // One input at a time, so that no case pays for collecting another's.
    loaded.clear();
    loaded.set(name, read(name));
  }
  return loaded.get(name);
};
const bytes = (name) => () => once(name, load);
// Parsed again each time: using a string as a key hashes or interns it in place, which would speed up later runs.
const parsed = (name) => () => {
  loaded.clear();
  return loadRows(name);
};
const table = (name) => (lib) => lib.read(once(name, load));
const delays = (lib) => lib.column(table('flights.arrows')(lib), 'delay');
const asRows = (output, lib) => lib.rows(output);
// Each reads its own output: apache-arrow's LZ4 has wrong length prefixes, which only it accepts.
const asWritten = (output, lib) => lib.rows(lib.read(output));

const toArray = (file, name) => ({
  input: bytes(file),
  run: (lib, input) => lib.values(lib.column(lib.read(input), name)),
});
const toRows = (file) => ({ input: bytes(file), run: (lib, input) => lib.rows(lib.read(input)) });
const build = (name, type) => ({
  input: parsed(`${name}.json`),
  run: (lib, input) => lib.build(input, type(lib.types)),
  result: (output, lib) => lib.values(output),
});

export const cases = {
  'read LZ4, 1M rows': {
    target: 4,
    input: bytes('flights-lz4.arrows'),
    run: (lib, input) => lib.read(input),
    result: asRows,
  },
  'write LZ4': {
    target: 3,
    input: table('flights.arrows'),
    run: (lib, input) => lib.write(input, true),
    result: asWritten,
  },
  'write uncompressed': {
    target: 1,
    input: table('flights.arrows'),
    run: (lib, input) => lib.write(input),
    result: asWritten,
  },
  'read 10,000 batches': {
    target: 5,
    input: bytes('small-batches.arrows'),
    run: (lib, input) => lib.read(input),
    result: asRows,
  },
  'write 10,000 batches': {
    target: 3,
    input: table('small-batches.arrows'),
    run: (lib, input) => lib.write(input),
    result: asWritten,
  },
  'toRows, 5 columns': { target: 2, ...toRows('flights.arrows') },
  'toRows, 14 columns': { target: 2, ...toRows('movies.arrows') },
  'toRows, 10,000 batches': { target: 1, ...toRows('small-batches.arrows') },
  'toRows, 1,000 columns': { target: 1, ...toRows('wide.arrows') },
  'strings: short codes': { target: 4, ...toArray('flights.arrows', 'origin') },
  'strings: longer text': { target: 3, ...toArray('mixed.arrows', 'title') },
  'strings: non-ASCII': { target: 1, ...toArray('mixed.arrows', 'game') },
  'strings: views': { target: 1, ...toArray('mixed.arrows', 'view') },
  'strings: dictionary': { target: 1, ...toArray('mixed.arrows', 'state') },
  'float64 with nulls to array': { target: 1, ...toArray('mixed.arrows', 'rating') },
  'nested to array': { target: 1, ...toArray('mixed.arrows', 'quake') },
  'lists of numbers to array': { target: 1, ...toArray('mixed.arrows', 'position') },
  'lists of strings to array': { target: 1, ...toArray('mixed.arrows', 'types') },
  'for…of over int32': {
    target: 2,
    input: delays,
    run(_, column) {
      let sum = 0;
      for (const value of column) sum += value;
      return [sum];
    },
  },
  'int32 by index': {
    target: 1,
    input: delays,
    run(_, column) {
      let sum = 0;
      for (let i = 0; i < column.length; i++) sum += column.get(i);
      return [sum];
    },
  },
  'build utf8': { target: 5, ...build('city', (t) => t.utf8()) },
  'build utf8, non-ASCII': { target: 1, ...build('game', (t) => t.utf8()) },
  'build float64 with nulls': { target: 2, ...build('rating', (t) => t.float64()) },
  'build a dictionary': { target: 1.5, ...build('state', (t) => t.dictionary(t.utf8())) },
  'build nested': {
    target: 1,
    ...build('quake', (t) =>
      t.struct({ mag: t.float64(), net: t.utf8(), felt: t.float64(), position: t.list(t.float64()) }),
    ),
  },
  'tableFromRows with inference': {
    target: 3,
    input: parsed('movies.json'),
    run: (lib, input) => lib.fromRows(input),
    // flechette infers int64 for large whole numbers, and apache-arrow puts the columns in another order.
    result: (output, lib) =>
      lib.rows(output).map((row) =>
        Object.keys(row)
          .sort()
          .map((key) => (typeof row[key] === 'bigint' ? Number(row[key]) : row[key])),
      ),
  },
};

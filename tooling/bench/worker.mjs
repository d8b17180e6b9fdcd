// Runs one library in a process of its own: first every case for its digest, then each for its time.
import { createHash } from 'node:crypto';
import { fixture, fixtureNames } from '../support/files.mjs';
import { cases } from './cases.mjs';
import { libraries } from './libraries.mjs';
import { median } from './time.mjs';

const lib = await libraries[process.argv[2]]();

// A real process has seen many types, and its call sites are no longer specialised to one.
for (const name of fixtureNames.filter((name) => !name.includes('zstd'))) {
  for (let k = 0; k < 100; k++) {
    try {
      const table = lib.read(fixture(name));
      lib.rows(table);
      for (const field of table.schema.fields) {
        const column = lib.column(table, field.name);
        lib.values(column);
        for (const _ of column);
      }
      lib.fromRows([{ [`${name}${k % 8}`]: k, half: k / 2, text: name, flag: true }]);
      lib.write(table);
    } catch (error) {
      // The peers do not support every type.
      if (process.argv[2] === 'ours') throw error;
    }
  }
}

process.on('message', ([step, name]) => {
  const { input, run, result = (output) => output } = cases[name];
  if (step === 'time')
    return process.send(
      median(
        (given) => run(lib, given),
        () => input(lib),
      ),
    );
  const hash = createHash('sha1');
  for (const value of result(run(lib, input(lib)), lib)) {
    hash.update(
      JSON.stringify(value, function (key, inner) {
        return this[key] instanceof Date ? `Date ${inner}` : inner;
      }),
    );
  }
  process.send(hash.digest('hex'));
});
process.send('ready');

// Runs one library in a process of its own: first every case for its digest, then each for its time.
import { createHash } from 'node:crypto';
import { cases } from './cases.mjs';
import { libraries } from './libraries.mjs';
import { timeOnce } from './time.mjs';
import { handleManyTypes } from './warm-up.mjs';

const lib = await libraries[process.argv[2]]();

handleManyTypes(lib, process.argv[2] !== 'ours');

process.on('message', ([step, name]) => {
  const { input, run, result = (output) => output } = cases[name];
  const given = input(lib);
  if (step === 'time') {
    const time = timeOnce(() => run(lib, given));
    // Or this process's collector would go on marking during the next library's turn.
    globalThis.gc();
    return process.send(time);
  }
  const hash = createHash('sha1');
  for (const value of result(run(lib, given), lib)) {
    hash.update(
      JSON.stringify(value, function (key, inner) {
        return this[key] instanceof Date ? `Date ${inner}` : inner;
      }),
    );
  }
  process.send(hash.digest('hex'));
});
process.send('ready');

import { fork } from 'node:child_process';
import { cases } from './cases.mjs';
import { libraries } from './libraries.mjs';
import { medians, rounded } from './time.mjs';

function start(library) {
  const child = fork(new URL('worker.mjs', import.meta.url), [library], { execArgv: ['--expose-gc'] });
  const answer = () =>
    new Promise((resolve, reject) => {
      const failed = () => reject(new Error(`the ${library} process stopped`));
      child.once('exit', failed).once('message', (message) => {
        child.off('exit', failed);
        resolve(message);
      });
    });
  return { library, child, ready: answer(), ask: (...request) => child.send(request) && answer() };
}

/** Times the cases whose names match. Only one process works at a time. */
export async function comparePeers(pattern) {
  const names = Object.keys(cases).filter((name) => pattern.test(name));
  const workers = Object.keys(libraries).map(start);
  const rows = {};
  try {
    await Promise.all(workers.map((worker) => worker.ready));
    for (const name of names) {
      const digests = await Promise.all(workers.map((worker) => worker.ask('digest', name)));
      if (new Set(digests).size > 1) throw new Error(`the libraries disagree on "${name}": ${digests}`);
    }
    for (const name of names) {
      const times = await medians(
        Object.fromEntries(workers.map(({ library, ask }) => [library, () => ask('time', name)])),
      );
      const { ours, ...peers } = times;
      const speedUp = Math.min(...Object.values(peers)) / ours;
      const { target } = cases[name];
      rows[name] = {
        ...Object.fromEntries(Object.entries(times).map(([library, time]) => [`${library} ms`, rounded(time)])),
        'speed-up': rounded(speedUp),
        target,
        met: speedUp >= target,
      };
    }
  } finally {
    for (const { child } of workers) child.kill();
  }
  return rows;
}

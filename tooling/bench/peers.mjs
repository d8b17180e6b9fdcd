// Runs libraries side by side, each in a process of its own, and compares ours with the JavaScript peers.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { cases } from './cases.mjs';
import { libraries } from './libraries.mjs';
import { matching, medians, rounded, timeColumns } from './time.mjs';

/** Starts a process that answers each line of JSON with one of its own. */
export function startProcess(library, command, args) {
  const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    library,
    async ask(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const { done, value } = await answers.next();
      if (done) throw new Error(`the ${library} process stopped`);
      return JSON.parse(value);
    },
    stop: () => child.kill(),
  };
}

export const WORKER_SCRIPT = fileURLToPath(new URL('worker.mjs', import.meta.url));

export function startWorker(library) {
  return startProcess(library, process.execPath, ['--expose-gc', WORKER_SCRIPT, library]);
}

/** The median time of each worker for a request. Only one works at a time. */
export function timeWorkers(workers, request) {
  const timers = workers.map(({ library, ask }) => [library, () => ask({ ...request, step: 'time' })]);
  return medians(Object.fromEntries(timers));
}

/** `start` gives the worker for a library, in the runtime to be measured. */
export async function comparePeers(pattern, start = startWorker) {
  const chosen = matching(cases, pattern);
  if (chosen.length === 0) return {};
  const workers = [];
  const rows = {};
  try {
    for (const library of Object.keys(libraries)) workers.push(await start(library));
    for (const [name, { without }] of chosen) {
      const able = workers.filter(({ library }) => library !== without);
      const digests = await Promise.all(able.map((worker) => worker.ask({ step: 'check', name })));
      if (new Set(digests).size > 1) throw new Error(`the libraries disagree on "${name}": ${digests}`);
      const times = await timeWorkers(able, { name });
      const { ours, ...peers } = times;
      rows[name] = { ...timeColumns(times), 'speed-up': rounded(Math.min(...Object.values(peers)) / ours) };
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()));
  }
  return rows;
}

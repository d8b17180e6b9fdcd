// Runs one library in a process of its own. A request names a case of cases.mjs, or describes a job of limits.mjs.
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { answerCase } from './answer.mjs';
import { cache, load } from './data.mjs';
import { libraries, polars } from './libraries.mjs';
import { timeTurn } from './time.mjs';
import { handleManyTypes } from './warm-up.mjs';

const library = process.argv[2];
const lib = await (libraries[library] ?? polars)();
if (library in libraries) await handleManyTypes(lib, library !== 'ours');

/** The current job, with its inputs in place. */
let runJob;

/** A check leaves the result in a file, and answers with its name, or with null if the library lacks the work. */
async function answerJob({ step, job }) {
  const prepare = lib.jobs[job.work];
  if (!prepare) return null;
  if (step === 'check' || job.isFresh) runJob = prepare(job, load);
  if (step === 'time') return timeTurn(runJob);
  const file = `result-${library}.arrows`;
  await lib.save(runJob(), join(cache, file));
  return file;
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  console.log(JSON.stringify(await (request.job ? answerJob(request) : answerCase(lib, request))));
}

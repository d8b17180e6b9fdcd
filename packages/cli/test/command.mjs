// Runs the built command.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

export const bin = fileURLToPath(new URL('../dist/bin.js', import.meta.url));

const PATIENCE_MS = 100_000;

const resultOf = ({ status, stdout, stderr }) => ({ status, bytes: stdout, out: `${stdout}`, err: `${stderr}` });

export function run(args, input, options) {
  return resultOf(spawnSync(process.execPath, [bin, ...args], { input, maxBuffer: 2 ** 28, ...options }));
}

let thread;

function startThread() {
  const { port1: replies, port2: port } = new MessageChannel();
  const hasReplied = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL('command-thread.mjs', import.meta.url), {
    workerData: { bin, port, hasReplied },
    transferList: [port],
    execArgv: [],
    // Node must not read from the thread's streams, which it replaces.
    stdout: true,
    stderr: true,
  });
  worker.unref();
  return { worker, replies, hasReplied };
}

/**
 * As `run`, for the hundreds of cases that are about content, and not about pipes, signals or descriptors. Starting Node
 * takes far longer than such a case, so they share a thread. The project `slow` gives each a process after all.
 */
export function runInThread(args, input = '') {
  if (process.env.PROCESS_PER_CASE) return run(args, input);
  thread ??= startThread();
  const { worker, replies, hasReplied } = thread;
  Atomics.store(hasReplied, 0, 0);
  worker.postMessage({ args, input });
  if (Atomics.wait(hasReplied, 0, 0, PATIENCE_MS) === 'timed-out') {
    thread = undefined;
    worker.terminate();
    throw new Error(`arrow-ipc ${args.join(' ')} did not return`);
  }
  const { error, status, stdout, stderr } = receiveMessageOnPort(replies).message;
  if (error) throw error;
  return resultOf({ status, stdout: Buffer.from(stdout), stderr: Buffer.from(stderr) });
}

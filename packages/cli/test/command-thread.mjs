// Runs the built command for each message, with arguments and standard streams of its own.
import { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';

const { bin, port, hasReplied } = workerData;
const PIPE_BYTES = 2 ** 16;

function* chunksOf(bytes) {
  for (let at = 0; at < bytes.length; at += PIPE_BYTES) yield bytes.subarray(at, at + PIPE_BYTES);
}

function collecting(chunks) {
  return new Writable({
    write(chunk, _, done) {
      chunks.push(Buffer.from(chunk));
      done();
    },
  });
}

let runs = 0;

async function runCommand({ args, input }) {
  const [out, err] = [[], []];
  Object.defineProperties(process, {
    stdin: { value: Readable.from(chunksOf(Buffer.from(input)), { objectMode: false }) },
    stdout: { value: collecting(out) },
    stderr: { value: collecting(err) },
  });
  process.argv = [process.execPath, bin, ...args];
  process.exitCode = undefined;
  // A new URL evaluates the command anew, over the packages that are loaded already.
  await import(`${pathToFileURL(bin)}?${runs++}`);
  for (const name of process.eventNames()) if (/^SIG/.test(name.toString())) process.removeAllListeners(name);
  return { status: process.exitCode, stdout: Buffer.concat(out), stderr: Buffer.concat(err) };
}

function reply(message) {
  port.postMessage(message);
  Atomics.store(hasReplied, 0, 1);
  Atomics.notify(hasReplied, 0);
}

parentPort.on('message', async (request) => reply(await runCommand(request)));
process.on('uncaughtException', (error) => reply({ error }));

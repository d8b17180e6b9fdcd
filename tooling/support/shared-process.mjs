// Runs the docs' blocks in one process, since loading the packages takes far longer than a block does.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runJs, withAssertions } from './docs.mjs';

let host;

export function endSharedProcess() {
  host?.kill();
  host = undefined;
}

/** As `runJs`. The project `slow` gives each block a process after all, which shows that it stands alone and ends. */
export async function runInSharedProcess(cwd, code) {
  if (process.env.PROCESS_PER_CASE) return runJs(cwd, code);
  const file = join(cwd, 'block.mjs');
  writeFileSync(file, withAssertions(code));
  host ??= fork(new URL('block-host.mjs', import.meta.url), {
    execArgv: [],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  const complaints = [];
  host.stderr.removeAllListeners('data').on('data', (chunk) => complaints.push(chunk));
  host.send(file);
  const waiting = new AbortController();
  const [outcome] = await Promise.race(['message', 'close'].map((event) => once(host, event, waiting)));
  waiting.abort();
  if (outcome === 'done') return;
  host = undefined;
  throw new Error(`the block ended its process with code ${outcome}:\n${complaints.join('')}`);
}

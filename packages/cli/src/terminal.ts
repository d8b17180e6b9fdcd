// What the command prints, and its progress line.
import { once } from 'node:events';

const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_INTERVAL_MS = 100;
const MIB = 2 ** 20;

/** Writes to standard output, and waits while its reader is behind. */
export async function print(output: string | Uint8Array): Promise<void> {
  if (process.stdout.isTTY) clearProgress();
  if (!process.stdout.write(output)) await once(process.stdout, 'drain');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  // `toLocaleString` would first load its locale data, which takes 20 ms.
  const grouped = `${count}`.replace(/\B(?=(\d{3})+$)/g, ',');
  return `${grouped} ${count === 1 ? one : many}`;
}

let shownAt = 0;

/** Keeps one line up to date, if standard error is a terminal. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY || Date.now() - shownAt < PROGRESS_INTERVAL_MS) return;
  shownAt = Date.now();
  process.stderr.write(CLEAR_LINE + text);
}

export function clearProgress(): void {
  if (shownAt > 0) process.stderr.write(CLEAR_LINE);
  shownAt = 0;
}

/** Passes bytes on, and shows how many have gone by. */
export async function* withByteProgress(chunks: AsyncIterable<Uint8Array>, size?: number): AsyncGenerator<Uint8Array> {
  const inMib = (bytes: number): string => (bytes / MIB).toFixed(1);
  let done = 0;
  for await (const chunk of chunks) {
    done += chunk.length;
    if (done >= MIB) showProgress(`reading, ${inMib(done)}${size ? ` of ${inMib(size)}` : ''} MiB`);
    yield chunk;
  }
  clearProgress();
}

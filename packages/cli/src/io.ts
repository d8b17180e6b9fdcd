import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Codec } from '@proj/buffer';
import { lz4 } from '@proj/compression-lz4';
import { loadZstd } from '@proj/compression-zstd/wasm';
import { type OpenOptions, openStream, type Reader } from '@proj/ipc';
import { openFile } from '@proj/ipc/node';
import { UsageError } from './usage.js';

/** Writes to standard output, and waits while its reader is behind. */
export async function print(output: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(output)) await once(process.stdout, 'drain');
}

async function hasFileMagic(path: string): Promise<boolean> {
  // Looking into a pipe would use up its first bytes.
  if (!(await stat(path)).isFile()) return false;
  const handle = await open(path);
  try {
    return `${(await handle.read(Buffer.alloc(6), 0, 6, 0)).buffer}` === 'ARROW1';
  } finally {
    await handle.close();
  }
}

/** Opens a path or standard input: by its footer where that is possible, and else from front to back. */
export async function openInput(path: string, options?: OpenOptions): Promise<Reader> {
  const codecs: Codec[] = [lz4, await loadZstd()];
  if (path === '-') {
    if (process.stdin.isTTY) throw new UsageError('standard input is a terminal: pipe Arrow data in, or name a file');
    return openStream(process.stdin, { codecs, ...options });
  }
  return (await hasFileMagic(path))
    ? openFile(resolve(path), { codecs, ...options })
    : openStream(createReadStream(path, { highWaterMark: 2 ** 20 }), { codecs, ...options });
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

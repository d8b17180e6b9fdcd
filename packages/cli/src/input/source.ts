// The bytes of a file, a pipe or standard input.
import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type FileHandle, open, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { fail, joinBytes } from '@proj/buffer/internal';
import { blame, UsageError } from '../errors.js';
import { withByteProgress } from '../terminal.js';

export interface Source {
  readonly path: string;
  /** Only a regular file has one. Its chunks can be read any number of times, and a pipe's only once. */
  readonly size?: number;
  /** The first bytes: as many as were asked for, or all that there are. */
  peek(length: number): Promise<Uint8Array>;
  /** All the bytes, from the start. */
  chunks(chunkBytes?: number): AsyncIterable<Uint8Array>;
  close(): Promise<void>;
}

const CHUNK_BYTES = 2 ** 20;
const OWNER_ONLY = 0o600;

function fileSource(path: string, handle: FileHandle, size: number): Source {
  async function read(position: number, length: number): Promise<Uint8Array> {
    const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafeSlow(length), 0, length, position);
    return buffer.subarray(0, bytesRead);
  }
  return {
    path,
    size,
    peek: (length) => read(0, length),
    async *chunks(chunkBytes = CHUNK_BYTES) {
      // What is appended meanwhile is left out, so that every pass sees the same.
      for (let position = 0; position < size; ) {
        const chunk = await read(position, Math.min(chunkBytes, size - position));
        if (chunk.length === 0) fail('invalid-state', 'the file changed while it was being read');
        position += chunk.length;
        yield chunk;
      }
    },
    close: () => handle.close(),
  };
}

function pipeSource(path: string, stream: Readable): Source {
  const rest: AsyncIterableIterator<Uint8Array> = stream[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  return {
    path,
    async peek(length) {
      while (head.length < length) {
        const { done, value } = await rest.next();
        if (done) break;
        head = joinBytes([head, value]);
      }
      return head.subarray(0, length);
    },
    async *chunks() {
      yield head;
      yield* rest;
    },
    close: async () => void stream.destroy(),
  };
}

export async function openSource(path: string): Promise<Source> {
  if (path === '-') {
    if (process.stdin.isTTY) throw new UsageError('standard input is a terminal: pipe data in, or name a file');
    return pipeSource(path, process.stdin);
  }
  if (!(await stat(path)).isFile()) return pipeSource(path, createReadStream(path, { highWaterMark: CHUNK_BYTES }));
  const handle = await open(path);
  return fileSource(path, handle, (await handle.stat()).size);
}

/** The same source, which shows how much of it has been read. */
export function showingBytes(source: Source): Source {
  return { ...source, chunks: (chunkBytes) => withByteProgress(source.chunks(chunkBytes), source.size) };
}

/** Gives a source that can be read twice. It copies a pipe to a temporary file. */
export async function rereadable(source: Source): Promise<Source> {
  if (source.size !== undefined) return source;
  const blameFolder = (error: unknown): never => {
    throw blame(error, tmpdir());
  };
  const path = join(tmpdir(), `arrow-ipc-${randomUUID()}.tmp`);
  const handle = await open(path, 'wx+', OWNER_ONLY).catch(blameFolder);
  try {
    // With no name, the file is gone however the process ends.
    await rm(path);
    for await (const chunk of withByteProgress(source.chunks())) await handle.writeFile(chunk).catch(blameFolder);
    return fileSource(source.path, handle, (await handle.stat()).size);
  } catch (error) {
    await handle.close();
    throw error;
  }
}

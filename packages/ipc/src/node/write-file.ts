import { randomUUID } from 'node:crypto';
import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { abortable } from '../io/abort.js';
import type { WriteOptions } from '../options.js';
import { type AsyncWritable, encodeParts } from '../serialize-chunks.js';

async function writeParts(handle: FileHandle, parts: Uint8Array[]): Promise<void> {
  for (let next = 0; next < parts.length; ) {
    // One call takes a bounded number of buffers and bytes, and may write fewer.
    const group: Uint8Array[] = [];
    for (let room = 2 ** 30; room && group.length < 1024 && next + group.length < parts.length; ) {
      group.push(parts[next + group.length].subarray(0, room));
      room -= group[group.length - 1].length;
    }
    let { bytesWritten } = await handle.writev(group);
    while (next < parts.length && bytesWritten >= parts[next].length) bytesWritten -= parts[next++].length;
    if (bytesWritten) parts[next] = parts[next].subarray(bytesWritten);
  }
}

/**
 * Writes batches to a path as they come, in the file format by default. Their buffers are written as
 * views. The bytes go to a temporary file beside the path, which is renamed once it is whole and synced,
 * so a failure or a kill leaves the old file as it was. Errors of the file system are passed on as they are.
 */
export async function writeFile(
  path: string | URL,
  source: AsyncWritable,
  options?: WriteOptions & { readonly signal?: AbortSignal },
): Promise<void> {
  const signal = options?.signal;
  const given = typeof path === 'string' ? path : fileURLToPath(path);
  // Through a symbolic link, it is the linked file that is replaced.
  const target = await realpath(given).catch(() => given);
  const old = await stat(target).catch(() => undefined);
  // A device or a pipe cannot be replaced.
  const isDirect = !!old && !old.isFile();
  const temporary = isDirect ? target : join(dirname(target), `.arrow-${randomUUID()}.tmp`);
  const handle = await open(temporary, isDirect ? 'w' : 'wx', old?.mode);
  const batches = encodeParts(source, { ...options, format: options?.format ?? 'file' });
  try {
    for (;;) {
      const step = await abortable(batches.next(), signal);
      if (step.done) break;
      await writeParts(handle, step.value);
    }
    if (!isDirect) {
      if (old) await handle.chmod(old.mode);
      await handle.sync();
    }
    await handle.close();
    signal?.throwIfAborted();
    if (!isDirect) await rename(temporary, target);
  } catch (error) {
    // Not awaited: the source may be stuck in a read.
    batches.return(undefined).catch(() => {});
    await handle.close().catch(() => {});
    if (!isDirect) await rm(temporary, { force: true });
    throw error;
  }
}

// Where `writeFile` sends its bytes. It ends up as `fs.writeFile` would leave it, and is replaced at once where it can be.
import { randomUUID } from 'node:crypto';
import { constants, fsync, ftruncate, type Stats } from 'node:fs';
import { type FileHandle, open, readFile, rename, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ignore } from '../io/session.js';
import { beside, followLinks } from './links.js';

export interface Destination {
  /** The open file to write to. */
  readonly descriptor: number;
  /** Makes what was written the content of the path, unless the signal aborts first. */
  commit(signal: AbortSignal | undefined): Promise<void>;
  /** Closes and removes what is temporary, after `commit` or instead of it. */
  cleanUp(): Promise<void>;
}

interface Temporary {
  readonly path: string;
  readonly handle: FileHandle;
}

const COPY_BYTES = 2 ** 20;
const OWNER_ONLY = 0o600;

/** The errors by which a file system says "not this way". After any other, such as a full disk, the old file must stay. */
const REFUSALS = ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV', 'EINVAL', 'ENOTSUP', 'ENOSYS'];

function expectRefusal(error: NodeJS.ErrnoException): void {
  if (!REFUSALS.includes(error.code ?? '')) throw error;
}

async function isAllowed(work: Promise<void>): Promise<boolean> {
  try {
    await work;
    return true;
  } catch (error) {
    expectRefusal(error as NodeJS.ErrnoException);
    return false;
  }
}

/** Under Yarn's Plug'n'Play a handle is a stand-in, whose own `sync` throws. */
function flush(handle: FileHandle): Promise<void> {
  return promisify(fsync)(handle.fd);
}

async function createTemporary(place: (name: string) => string, mode?: number): Promise<Temporary> {
  const path = place(`.arrow-${randomUUID()}.tmp`);
  return { path, handle: await open(path, 'wx+', mode) };
}

async function removeTemporary({ path, handle }: Temporary): Promise<void> {
  await handle.close().catch(ignore);
  await rm(path, { force: true });
}

async function newFile(target: string): Promise<Destination> {
  const temporary = await createTemporary((name) => beside(target, name));
  return {
    descriptor: temporary.handle.fd,
    async commit(signal) {
      await flush(temporary.handle);
      await temporary.handle.close();
      signal?.throwIfAborted();
      await rename(temporary.path, target);
    },
    cleanUp: () => removeTemporary(temporary),
  };
}

/** Gives the new file the old one's owner and mode, and says whether a rename would then change only the content. */
async function canStandIn({ handle }: Temporary, old: Stats, target: string): Promise<boolean> {
  const now = await stat(target).catch(() => undefined);
  // Other hard links would keep the old content.
  if (now?.ino !== old.ino || now.dev !== old.dev || now.nlink > 1) return false;
  const own = await handle.stat();
  const hasOwner = (own.uid === old.uid && own.gid === old.gid) || (await isAllowed(handle.chown(old.uid, old.gid)));
  return hasOwner && isAllowed(handle.chmod(old.mode));
}

async function copyInto(old: FileHandle, from: FileHandle): Promise<void> {
  await old.truncate(0);
  const buffer = new Uint8Array(COPY_BYTES);
  let position = 0;
  while (true) {
    const { bytesRead } = await from.read(buffer, 0, buffer.length, position);
    if (!bytesRead) break;
    // On a handle, this writes all of its bytes after those written before.
    await old.writeFile(buffer.subarray(0, bytesRead));
    position += bytesRead;
  }
  await flush(old);
}

/** The old file is left alone until the new content is whole. Where a rename will not do, that is copied into it. */
async function replacement(target: string, old: Stats): Promise<Destination> {
  let isBeside = true;
  const temporary = await createTemporary((name) => beside(target, name), OWNER_ONLY).catch((error) => {
    // A file can be writable in a folder that is not.
    expectRefusal(error);
    isBeside = false;
    return createTemporary((name) => join(tmpdir(), name), OWNER_ONLY);
  });
  return {
    descriptor: temporary.handle.fd,
    async commit(signal) {
      const mayRename = isBeside && (await canStandIn(temporary, old, target));
      if (mayRename) await flush(temporary.handle);
      signal?.throwIfAborted();
      // A rename fails on a file that is a mount point.
      if (mayRename && (await isAllowed(rename(temporary.path, target)))) return;
      const handle = await open(target, constants.O_WRONLY);
      await copyInto(handle, temporary.handle).finally(() => handle.close());
    },
    cleanUp: () => removeTemporary(temporary),
  };
}

/** A device or a pipe cannot be replaced. */
function device(handle: FileHandle): Destination {
  return { descriptor: handle.fd, commit: () => handle.close(), cleanUp: () => handle.close().catch(ignore) };
}

/**
 * A file that this process was given open, such as a redirected standard output. What it holds before the
 * descriptor's position stays, and all of it if the descriptor appends.
 */
async function inherited(descriptor: number): Promise<Destination> {
  const info = await readFile(`/proc/self/fdinfo/${descriptor}`, 'latin1').catch(() => '');
  const [, position, flags] = /^pos:\s*(\d+)\nflags:\s*(\d+)/.exec(info) ?? [];
  const overwrites = flags !== undefined && (Number.parseInt(flags, 8) & constants.O_APPEND) === 0;
  if (overwrites) await promisify(ftruncate)(descriptor, Number(position));
  return { descriptor, commit: async () => {}, cleanUp: async () => {} };
}

export async function openDestination(path: string): Promise<Destination> {
  const end = await followLinks(path);
  if (end.descriptor !== undefined && (await stat(path)).isFile()) return inherited(end.descriptor);
  // This changes nothing, and fails as `fs.writeFile` does on a read-only file, a folder or a loop of links.
  const handle = await open(path, constants.O_WRONLY).catch((error) => {
    if (error.code !== 'ENOENT') throw error;
  });
  if (!handle) return newFile(end.path);
  const stats = await handle.stat();
  if (!stats.isFile()) return device(handle);
  await handle.close();
  return replacement(end.path, stats);
}

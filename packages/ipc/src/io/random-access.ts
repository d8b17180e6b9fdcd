// One face for every source that can be read at an offset.
import type { Bytes } from '@proj/buffer';
import { badArgument, fail, toBytes } from '@proj/buffer/internal';
import { networkFailure } from './abort.js';
import { checkStatus, isBytes } from './byte-stream.js';

/** A file as a size and a read function. Batches view what `read` returns, so it must not be reused. */
export interface RandomAccessSource {
  readonly size: number;
  read(offset: number, length: number): Uint8Array | Promise<Uint8Array>;
  /** Called by the reader's `close`, or if opening fails. */
  close?(): void | Promise<void>;
}

/** What `openFile` reads. A string is a URL. */
export type FileSource = RandomAccessSource | Bytes | Blob | URL | string;

const isUrl = (source: unknown): source is URL => typeof (source as URL)?.href === 'string';

function fromBytes(bytes: Uint8Array): RandomAccessSource {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

async function fromUrl(url: URL, init: RequestInit): Promise<RandomAccessSource> {
  const request = (range?: string): Promise<Response> => {
    const headers = new Headers(init.headers);
    if (range) headers.set('Range', `bytes=${range}`);
    return fetch(url, { ...init, headers }).catch(networkFailure);
  };
  const bodyOf = async (response: Response): Promise<Uint8Array> => {
    checkStatus(response);
    return new Uint8Array(await response.arrayBuffer().catch(networkFailure));
  };
  const rangeOf = (response: Response): number[] | undefined =>
    /^bytes (\d+)-\d+\/(\d+)$/
      .exec(response.headers.get('Content-Range') ?? '')
      ?.slice(1)
      .map(Number);
  // Compared here and not sent as If-Match, which would need a CORS preflight and refuses weak tags.
  const versionOf = ({ headers }: Response): string | null => headers.get('ETag') ?? headers.get('Last-Modified');

  const first = await request('0-7');
  const size = first.status === 206 ? rangeOf(first)?.[1] : undefined;
  if (size === undefined) {
    // The server ignores Range, or does not tell the size, so the file is read whole.
    const isWhole = first.status !== 206 && first.status !== 416;
    if (!isWhole) await first.body?.cancel();
    return fromBytes(await bodyOf(isWhole ? first : await request()));
  }
  await bodyOf(first);

  let whole: RandomAccessSource | undefined;
  return {
    size,
    async read(offset, length) {
      if (whole) return whole.read(offset, length);
      const response = await request(`${offset}-${offset + length - 1}`);
      const bytes = response.status === 416 ? undefined : await bodyOf(response);
      const [start, total] = response.status === 206 ? (rangeOf(response) ?? []) : [0, bytes?.length];
      if (!bytes || total !== size || versionOf(response) !== versionOf(first)) {
        fail('invalid-state', 'the file changed on the server while it was being read: open it again');
      }
      if (start > offset)
        fail('invalid-data', `asked for bytes from ${offset}, but the server sent them from ${start}`);
      if (response.status !== 206) whole = fromBytes(bytes);
      return bytes.subarray(offset - start, offset - start + length);
    },
  };
}

export async function toRandomAccess(source: FileSource, init: RequestInit): Promise<RandomAccessSource> {
  if (isBytes(source)) return fromBytes(toBytes(source));
  if (typeof source === 'string' || isUrl(source)) {
    let url: URL | undefined;
    try {
      url = new URL(source as string, globalThis.location?.href);
    } catch {
      // Refused below.
    }
    return url && /^(https?|blob):/.test(url.protocol)
      ? fromUrl(url, init)
      : badArgument('an HTTP URL (for a path, see @proj/ipc/node)', `${source}`);
  }
  if (!(Number.isSafeInteger(source?.size) && source.size >= 0 && ('read' in source || 'slice' in source))) {
    badArgument('bytes, a Blob, a URL or { size, read }', source);
  }
  if ('read' in source) return source;
  return {
    size: source.size,
    read: async (offset, length) => new Uint8Array(await source.slice(offset, offset + length).arrayBuffer()),
  };
}

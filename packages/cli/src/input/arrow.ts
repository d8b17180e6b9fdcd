// Opens Arrow input: a stream, a file, or Feather V1.
import { resolve } from 'node:path';
import type { Codec } from '@proj/buffer';
import { joinBytes } from '@proj/buffer/internal';
import { lz4 } from '@proj/compression-lz4';
import { zstd } from '@proj/compression-zstd';
import { type OpenOptions, openStream, type Summary, serializeChunks } from '@proj/ipc';
import { tableFromFeatherV1 } from '@proj/ipc/feather-v1';
import { openFile } from '@proj/ipc/node';
import type { Input } from './input.js';
import type { Content } from './sniff.js';
import { type Source, showingBytes } from './source.js';

const CODECS = [lz4, zstd];

// Rows are counted from each batch's metadata, and to find that in a stream takes reading all of it.
const MAX_BATCHES_TO_COUNT = 20_000;
const MAX_STREAM_BYTES_TO_COUNT = 2 ** 28;

interface Opened extends Pick<Input, 'format' | 'reader' | 'numBatches'> {
  /** The outline of the whole input, where that is quick to find. It leaves `reader` as it is. */
  outline(): Promise<Summary | undefined>;
}

async function openByFooter({ path }: Source, options: OpenOptions): Promise<Opened> {
  const reader = await openFile(resolve(path), options);
  const { numBatches } = reader;
  const outline = async () => (numBatches <= MAX_BATCHES_TO_COUNT ? reader.summarize() : undefined);
  return { format: 'file', reader, numBatches, outline };
}

async function openFrontToBack(source: Source, options: OpenOptions): Promise<Opened> {
  const reader = await openStream(source.chunks(), options);
  async function outline(): Promise<Summary | undefined> {
    if (source.size === undefined || source.size > MAX_STREAM_BYTES_TO_COUNT) return undefined;
    return (await openStream(source.chunks())).summarize();
  }
  return { format: reader.format, reader, outline };
}

/** A pipe cannot be outlined as well as read, so its compression shows only in the codecs that get used. */
function notingUse(codec: Codec, used: Set<string>): Codec {
  return {
    ...codec,
    decompress(...args) {
      used.add(codec.name);
      return codec.decompress(...args);
    },
  };
}

async function openFeatherV1(source: Source, options: OpenOptions): Promise<Input> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of showingBytes(source).chunks()) chunks.push(chunk);
  const table = tableFromFeatherV1(joinBytes(chunks.splice(0)));
  // As a stream, it gets the same choice of columns, validation and outline as other input.
  const reader = await openStream(serializeChunks(table), options);
  return { format: 'feather-v1', reader, countRows: async () => table.numRows };
}

export async function openArrow(source: Source, content: Content, options: OpenOptions): Promise<Input> {
  if (content === 'feather-v1') return openFeatherV1(source, options);
  const hasFooterInReach = content === 'arrow-file' && source.size !== undefined;
  const open = hasFooterInReach ? openByFooter : openFrontToBack;
  const used = new Set<string>();
  const codecs = CODECS.map((codec) => notingUse(codec, used));
  const { outline, ...opened } = await open(source, { codecs, ...options });
  return {
    ...opened,
    countRows: async () => (await outline())?.numRows,
    findCompression: async () => (used.size > 0 ? [...used] : ((await outline())?.compression ?? [])),
  };
}

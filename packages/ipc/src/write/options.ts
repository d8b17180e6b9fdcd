import type { MetadataInit } from '@proj/array';
import type { Codec } from '@proj/buffer';
import { badArgument, fail } from '@proj/buffer/internal';
import type { Schema } from '@proj/record-batch';
import { checkSchema } from '@proj/record-batch/internal';
import { CODECS } from '../format/constants.js';

/** Options of everything that writes. */
export interface SerializerOptions {
  /** Default: that of the first batch or table. */
  readonly schema?: Schema;
  /** A codec that can compress, such as `lz4`. */
  readonly compression?: Codec | null;
  /**
   * `false` sends a stream's grown dictionary again in full, for readers such as polars that refuse deltas. A file's
   * footer lists each dictionary whole, unless this is `true`. That saves a second copy of one that grew, and suits
   * flechette, but polars refuses such a file, and Arrow Java reads wrong values from it.
   */
  readonly dictionaryDeltas?: boolean;
  /** Metadata for a file's footer. Default: that of the first table written. */
  readonly footerMetadata?: MetadataInit;
}

/** Options of the functions that write either format. */
export interface WriteOptions extends SerializerOptions {
  readonly format?: 'stream' | 'file';
}

export function checkWriteOptions(options: WriteOptions): void {
  if (typeof options !== 'object') badArgument("options such as { format: 'file' }", options);
  const { format = 'stream', compression, schema } = options;
  if (format !== 'stream' && format !== 'file') badArgument("the format 'stream' or 'file'", format);
  if (schema) checkSchema(schema);
  if (!compression) return;
  if (!CODECS.includes(compression.name)) badArgument('a codec, such as lz4 from @proj/compression-lz4', compression);
  if (!compression.compress) {
    fail('unsupported', 'this codec only decompresses: for ZSTD, use loadZstd() from @proj/compression-zstd/wasm');
  }
}

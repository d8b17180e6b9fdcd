import type { Columns, MetadataInit } from '@proj/array';
import type { Codec } from '@proj/buffer';
import { badArgument, fail } from '@proj/buffer/internal';
import type { Schema } from '@proj/record-batch';

/** Bounds on what input may ask for. Passing one is an error with code `limit`. */
export interface Limits {
  /** Levels of nested fields. Default: 64. It cannot be raised above 500. */
  readonly maxDepth?: number;
  /** Fields at all levels together. Default: 1,000,000. */
  readonly maxFields?: number;
  /** The metadata of one message or footer, both as stored and with shared strings expanded. Default: 64 MiB. */
  readonly maxMetadataBytes?: number;
  /** Bytes decompressed by one call, or for one batch when reading batch by batch. Default: 4 GiB. */
  readonly maxDecompressedBytes?: number;
}

/** Options of everything that reads. */
export interface ReadOptions<C extends Columns = Columns> {
  /** The codecs that compressed bodies may need, such as `[lz4]`. */
  readonly codecs?: readonly Codec[];
  /** The columns to read, by name or index, in the order wanted. The others are never decompressed. */
  readonly columns?: readonly (string | number)[];
  /** `'full'` checks every value while reading. By default, values are checked when they are converted. */
  readonly validate?: 'structure' | 'full';
  readonly limits?: Limits;
  /** The fields expected, after `columns`. It types the result; a difference is an error that names the field. */
  readonly schema?: Schema<C>;
}

/** Options of everything that writes. */
export interface SerializerOptions {
  /** Default: that of the first batch or table. */
  readonly schema?: Schema;
  /** A codec that can compress, such as `lz4`. */
  readonly compression?: Codec | null;
  /** `false` sends a stream's grown dictionary again in full, for readers such as polars that refuse deltas. */
  readonly dictionaryDeltas?: boolean;
  /** Metadata for a file's footer. Default: that of the first table written. */
  readonly footerMetadata?: MetadataInit;
}

/** Options of the functions that write either format. */
export interface WriteOptions extends SerializerOptions {
  readonly format?: 'stream' | 'file';
}

export function limitsOf(options: ReadOptions | undefined): Required<Limits> {
  const limits = { maxDepth: 64, maxFields: 1e6, maxMetadataBytes: 2 ** 26, maxDecompressedBytes: 2 ** 32 };
  for (const [name, value] of Object.entries(options?.limits ?? {})) {
    if (value === undefined) continue;
    if (!(name in limits && value >= 0))
      badArgument(`a number for one of ${Object.keys(limits).join(', ')}`, `${name}: ${value}`);
    limits[name as keyof Limits] = value;
  }
  // Everything that walks a type is recursive, and must not run out of stack.
  limits.maxDepth = Math.min(limits.maxDepth, 500);
  return limits;
}

export function checkLimit(limits: Required<Limits>, name: keyof Limits, found: number): void {
  if (found > limits[name]) fail('limit', `${found} exceeds limits.${name}, which is ${limits[name]}`);
}

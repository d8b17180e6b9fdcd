// The numbers of the IPC format: FlatBuffers slots by table, and enumerations.
// They are plain constants, so that bundlers inline them.

/** The word that begins a message, in front of the length of its metadata. */
export const CONTINUATION = -1;
/** Those two words. */
export const PREFIX_BYTES = 8;
export const MAGIC = 'ARROW1';
/** The footer's length and the magic that end a file. */
export const TAIL_BYTES = 10;
/** The magic and its padding that begin a file. */
export const HEAD_BYTES = 8;
/** Metadata versions are stored as their number less one. */
export const V1 = 0;
export const V4 = 3;
export const V5 = 4;

export const MESSAGE_VERSION = 0;
export const MESSAGE_KIND = 1;
export const MESSAGE_HEADER = 2;
export const MESSAGE_BODY_LENGTH = 3;
export const MESSAGE_METADATA = 4;

export const KIND_SCHEMA = 1;
export const KIND_DICTIONARY = 2;
export const KIND_BATCH = 3;

export const SCHEMA_ENDIANNESS = 0;
export const SCHEMA_FIELDS = 1;
export const SCHEMA_METADATA = 2;

export const FIELD_NAME = 0;
export const FIELD_NULLABLE = 1;
export const FIELD_TYPE_TAG = 2;
export const FIELD_TYPE = 3;
export const FIELD_DICTIONARY = 4;
export const FIELD_CHILDREN = 5;
export const FIELD_METADATA = 6;

export const PAIR_KEY = 0;
export const PAIR_VALUE = 1;

export const ENCODING_ID = 0;
export const ENCODING_INDEX_TYPE = 1;
export const ENCODING_ORDERED = 2;

export const BATCH_LENGTH = 0;
export const BATCH_NODES = 1;
export const BATCH_BUFFERS = 2;
export const BATCH_COMPRESSION = 3;
export const BATCH_VARIADIC_COUNTS = 4;
/** A node is a length and a null count, and a buffer is an offset and a length: two int64 each. */
export const PAIR_BYTES = 16;

export const COMPRESSION_CODEC = 0;
export const COMPRESSION_METHOD = 1;
export const CODECS = ['lz4', 'zstd'] as const;
/** Arrow 0.17 named the codec under this key of a V4 message's metadata. */
export const V4_COMPRESSION_KEY = 'ARROW:experimental_compression';
/** A buffer of a compressed body begins with its length as an int64, or with this if the rest is not compressed. */
export const STORED = -1;

export const DICTIONARY_ID = 0;
export const DICTIONARY_DATA = 1;
export const DICTIONARY_IS_DELTA = 2;

export const FOOTER_VERSION = 0;
export const FOOTER_SCHEMA = 1;
export const FOOTER_DICTIONARIES = 2;
export const FOOTER_BATCHES = 3;
export const FOOTER_METADATA = 4;
/** A block is an int64 offset, an int32 metadata length, padding, and an int64 body length. */
export const BLOCK_BYTES = 24;

/** Where a message lies in a file. */
export interface Block {
  readonly offset: number;
  /** With its prefix and padding. */
  readonly metadataLength: number;
  readonly bodyLength: number;
}

export const INT_BITS = 0;
export const INT_SIGNED = 1;
export const FLOAT_PRECISION = 0;
export const DECIMAL_PRECISION = 0;
export const DECIMAL_SCALE = 1;
export const DECIMAL_BITS = 2;
/** Of dates, times, timestamps, intervals and durations. */
export const TYPE_UNIT = 0;
export const TIME_BITS = 1;
export const TIMESTAMP_ZONE = 1;
export const UNION_MODE = 0;
export const UNION_TYPE_IDS = 1;
/** Of fixed-size binaries and lists. */
export const TYPE_SIZE = 0;
export const MAP_KEYS_SORTED = 0;

/** The members of the `Type` union by tag: each is a kind, or a family that its table narrows down. */
// biome-ignore format: a table
export const TYPE_TAGS = [
  '', 'null', 'int', 'float', 'binary', 'utf8', 'bool', 'decimal', 'date', 'time', 'timestamp', 'interval',
  'list', 'struct', 'union', 'fixedSizeBinary', 'fixedSizeList', 'map', 'duration', 'largeBinary',
  'largeUtf8', 'largeList', 'runEndEncoded', 'binaryView', 'utf8View', 'listView', 'largeListView',
] as const;
export type TypeFamily = Exclude<(typeof TYPE_TAGS)[number], ''>;

// The kinds of a family, by the enumeration that tells them apart.
export const FLOAT_KINDS = ['float16', 'float32', 'float64'] as const;
export const DATE_KINDS = ['date32', 'date64'] as const;
export const INTERVAL_KINDS = ['intervalYearMonth', 'intervalDayTime', 'intervalMonthDayNano'] as const;
export const UNION_KINDS = ['sparseUnion', 'denseUnion'] as const;

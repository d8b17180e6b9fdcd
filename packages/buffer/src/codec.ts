/** Compresses and decompresses single buffers of an IPC body. Codecs are passed per call. */
export interface Codec {
  /** The format: LZ4 frames or Zstandard. */
  readonly name: 'lz4' | 'zstd';
  /** Returns one frame, in memory that the codec never touches again. A decode-only codec has none. */
  compress?(bytes: Uint8Array): Uint8Array;
  /**
   * Returns exactly `length` bytes, in memory that the codec never touches again. Throws an `ArrowError`
   * with code `invalid-data` if the frame is damaged, cut short or holds another length.
   */
  decompress(frame: Uint8Array, length: number): Uint8Array;
}

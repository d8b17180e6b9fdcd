declare module 'lz4js' {
  const lz4js: {
    /** Returns the size written to `target`, or 0 if it found no match. */
    compressBlock(source: Uint8Array, target: Uint8Array, start: number, length: number, hashes: Uint32Array): number;
    decompressBlock(source: Uint8Array, target: Uint8Array, start: number, length: number, at: number): number;
  };
  export default lz4js;
}

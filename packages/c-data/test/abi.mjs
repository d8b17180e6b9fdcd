/** Reads and writes the structs in a space directly. */
export function abiOf(space) {
  const width = space.pointerWidth;
  const pointer = width === 8 ? BigInt : Number;
  // The offsets of the C ABI, written out here so that they do not come from the code under test.
  const ARRAY = {
    length: 0,
    null_count: 8,
    offset: 16,
    n_buffers: 24,
    n_children: 32,
    buffers: 40,
    children: 40 + width,
    release: 40 + 3 * width,
  };
  const SCHEMA =
    width === 8
      ? { format: 0, metadata: 16, flags: 24, n_children: 32, dictionary: 48, release: 56 }
      : { format: 0, metadata: 8, flags: 16, n_children: 24, dictionary: 36, release: 40 };
  const ARRAY_BYTES = width === 8 ? 80 : 64;
  const bytesAt = (address, offset, size) => {
    const view = space.view(address + pointer(offset), size);
    return Buffer.from(view.buffer, view.byteOffset, size);
  };
  const peek = (address, offset) =>
    width === 8 ? bytesAt(address, offset, 8).readBigUInt64LE() : bytesAt(address, offset, 4).readUInt32LE();
  const poke = (address, offset, value) => bytesAt(address, offset, 8).writeBigInt64LE(BigInt(value));
  const childOf = (array, k) => peek(peek(array, ARRAY.children), k * width);
  const childOfSchema = (schema, k) => peek(peek(schema, SCHEMA.n_children + 8), k * width);
  const bufferOf = (array, k) => peek(peek(array, ARRAY.buffers), k * width);
  return { width, ARRAY, SCHEMA, ARRAY_BYTES, bytesAt, peek, poke, childOf, childOfSchema, bufferOf };
}

// The little of Protocol Buffers that Flight uses: fields that are integers, or bytes with a length in front.
import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { decodeUtf8, encodeUtf8, invalid, joinBytes } from '@proj/buffer/internal';

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** What a field is written from. A nested message is its bytes, and `undefined` leaves the field out. */
type Value = string | Uint8Array | number | boolean | undefined;

/** The tag and the length that precede the bytes of a field. */
export function fieldPrefix(field: number, length: number): Uint8Array {
  return new BinaryWriter().tag(field, WireType.LengthDelimited).uint32(length).finish();
}

function encodeField(field: number, value: Value): Uint8Array[] {
  if (value === undefined) return [];
  if (typeof value === 'number' || typeof value === 'boolean') {
    return [new BinaryWriter().tag(field, WireType.Varint).uint32(Number(value)).finish()];
  }
  const bytes = typeof value === 'string' ? encodeUtf8(value) : value;
  return [fieldPrefix(field, bytes.length), bytes];
}

/** Writes a message from its values by field number. A list is a repeated field. */
export function encode(values: Record<number, Value | readonly Value[]>): Uint8Array {
  const fields = Object.entries(values).flatMap(([field, value]) =>
    [value].flat().flatMap((item) => encodeField(Number(field), item)),
  );
  return joinBytes(fields);
}

/**
 * A message that was read. Bytes view the input. As the format asks, a missing field has its empty value, the
 * last of several wins, and unknown fields are passed over.
 */
export class Fields {
  #byteFields = new Map<number, Uint8Array[]>();
  #integerFields = new Map<number, bigint>();

  constructor(message: Uint8Array) {
    const reader = new BinaryReader(message);
    try {
      while (reader.pos < reader.len) this.#readField(reader);
    } catch (error) {
      invalid(`the server sent ${message.length} bytes that are not a protobuf message: ${(error as Error).message}`);
    }
  }

  #readField(reader: BinaryReader): void {
    const [field, wireType] = reader.tag();
    if (wireType === WireType.LengthDelimited) {
      const values = this.repeated(field);
      values.push(reader.bytes());
      this.#byteFields.set(field, values);
    } else if (wireType === WireType.Varint) {
      this.#integerFields.set(field, BigInt(reader.int64()));
    } else {
      reader.skip(wireType, field);
    }
  }

  repeated(field: number): Uint8Array[] {
    return this.#byteFields.get(field) ?? [];
  }

  bytes(field: number): Uint8Array {
    if (this.#integerFields.has(field)) invalid(`expected bytes in protobuf field ${field}, found an integer`);
    return this.repeated(field).at(-1) ?? NO_BYTES;
  }

  text(field: number): string {
    return decodeUtf8(this.bytes(field));
  }

  integer(field: number): number {
    if (this.#byteFields.has(field)) invalid(`expected an integer in protobuf field ${field}, found bytes`);
    return Number(this.#integerFields.get(field) ?? 0);
  }
}

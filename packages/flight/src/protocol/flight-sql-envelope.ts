// How the messages of Flight SQL travel within those of Flight.
import { badArgument } from '@proj/buffer/internal';
import { encodeAction, encodeDescriptor } from './flight.js';
import { encode, Fields } from './protobuf.js';

const ANY = { typeUrl: 1, value: 2 };
const PACKAGE = 'arrow.flight.protocol.sql';

/** Requests travel in a `google.protobuf.Any`, which names their type. */
function pack(type: string, message: Uint8Array): Uint8Array {
  return encode({ [ANY.typeUrl]: `type.googleapis.com/${PACKAGE}.${type}`, [ANY.value]: message });
}

/** The answers to DoPut should be bare, but some servers pack them like the others. */
export function unpack(type: string, message: Uint8Array): Fields {
  const fields = new Fields(message);
  const isPacked = fields
    .repeated(ANY.typeUrl)
    .some((url) => Buffer.from(url).toString().endsWith(`/${PACKAGE}.${type}`));
  return isPacked ? new Fields(fields.bytes(ANY.value)) : fields;
}

export function command(type: string, message: Uint8Array): Uint8Array {
  return encodeDescriptor({ command: pack(type, message) });
}

export function action(name: string, message: Uint8Array): Uint8Array {
  return encodeAction(name, pack(`Action${name}Request`, message));
}

/** Protobuf would write any other value too, as a field of the wrong kind. */
export function checkTexts(texts: readonly unknown[], place: string): void {
  for (const text of texts) {
    if (text !== undefined && typeof text !== 'string') badArgument(`a string in ${place}`, text);
  }
}

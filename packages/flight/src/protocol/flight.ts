// The messages of Flight, by the field numbers of Arrow's format/Flight.proto.
import { badArgument, decodeUtf8, fail, joinBytes } from '@proj/buffer/internal';
import { type Limits, schemaFromIPC } from '@proj/ipc';
import { type IncomingMessage, type OutgoingMessage, roleOfMessage } from '@proj/ipc/internal';
import type { Schema } from '@proj/record-batch';
import type { ActionType, Descriptor, FlightEndpoint, FlightInfo } from './model.js';
import { encode, Fields, fieldPrefix } from './protobuf.js';

const ACTION = { type: 1, body: 2 };
const ACTION_TYPE = { type: 1, description: 2 };
const BASIC_AUTH = { username: 2, password: 3 };
const CRITERIA = { expression: 1 };
const DATA = { descriptor: 1, header: 2, appMetadata: 3, body: 1000 };
const DESCRIPTOR = { type: 1, command: 2, path: 3 };
const ENDPOINT = { ticket: 1, locations: 2, appMetadata: 4 };
const HANDSHAKE = { payload: 2 };
const INFO = { schema: 1, descriptor: 2, endpoints: 3, totalRecords: 4, totalBytes: 5, ordered: 6, appMetadata: 7 };
const LOCATION = { uri: 1 };
const PUT_RESULT = { appMetadata: 1 };
const RESULT = { body: 1 };
const SCHEMA_RESULT = { schema: 1 };
const TICKET = { ticket: 1 };

const DESCRIPTOR_TYPES = { path: 1, command: 2 };
const ALIGNMENT = 8;
const MAX_PROTOBUF_BYTES = 2 ** 31 - 1;

/** `FlightInfo` with its schema still encoded. That schema is advice, so a fault in it must not stop a read. */
export type RawFlightInfo = Omit<FlightInfo, 'schema'> & { readonly schema: Uint8Array };

/** Checks what a caller gave for a field whose meaning is the server's business. */
function opaque(value: unknown, name: string): string | Uint8Array {
  if (typeof value === 'string') return value;
  if (!ArrayBuffer.isView(value)) badArgument(`${name} as a string or a Uint8Array`, value);
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

export function encodeDescriptor(descriptor: Descriptor): Uint8Array {
  const { path, command }: { path?: unknown; command?: unknown } = descriptor ?? {};
  if ((path === undefined) === (command === undefined)) {
    badArgument("a descriptor, either { path: ['name'] } or { command }", descriptor);
  }
  if (command !== undefined) {
    return encode({ [DESCRIPTOR.type]: DESCRIPTOR_TYPES.command, [DESCRIPTOR.command]: opaque(command, 'a command') });
  }
  if (!Array.isArray(path) || path.some((step) => typeof step !== 'string')) {
    badArgument('a path as an array of strings', path);
  }
  return encode({ [DESCRIPTOR.type]: DESCRIPTOR_TYPES.path, [DESCRIPTOR.path]: path });
}

export function encodeTicket(ticket: string | Uint8Array): Uint8Array {
  return encode({ [TICKET.ticket]: opaque(ticket, 'a ticket') });
}

export function encodeCriteria(expression: string | Uint8Array): Uint8Array {
  return encode({ [CRITERIA.expression]: opaque(expression, 'criteria') });
}

export function encodeAction(type: string, body: string | Uint8Array): Uint8Array {
  if (typeof type !== 'string') badArgument("an action's type as a string", type);
  return encode({ [ACTION.type]: type, [ACTION.body]: opaque(body, "an action's body") });
}

export function encodeHandshake(username: string, password: string): Uint8Array {
  return encode({ [HANDSHAKE.payload]: encode({ [BASIC_AUTH.username]: username, [BASIC_AUTH.password]: password }) });
}

/** Copies the message. The first of an upload carries the encoded `descriptor`, and may carry nothing else. */
export function encodeData(message: OutgoingMessage | undefined, descriptor?: Uint8Array): Uint8Array {
  const head = encode({ [DATA.descriptor]: descriptor, [DATA.header]: message?.metadata });
  if (!message?.body.length) return head;
  const bodyLength = message.body.reduce((sum, part) => sum + part.length, 0);
  if (head.length + bodyLength > MAX_PROTOBUF_BYTES) {
    fail('limit', `a batch of ${bodyLength} bytes does not fit a message of 2 GiB: send smaller batches`);
  }
  return joinBytes([head, fieldPrefix(DATA.body, bodyLength), ...message.body]);
}

/**
 * Protobuf leaves a body at any address, and the decoder would copy each misaligned buffer. Sliding the body back
 * over the field before it needs no new memory, and saves about a third of the CPU time of a large read.
 */
function alignInPlace(message: Uint8Array, body: Uint8Array): Uint8Array {
  const start = body.byteOffset - message.byteOffset;
  const target = start - (body.byteOffset % ALIGNMENT);
  if (!body.length || target === start || target < 0) return body;
  return message.copyWithin(target, start, start + body.length).subarray(target, target + body.length);
}

/** One message of a download. It has an IPC message, the application's metadata, or both. */
export interface FlightData {
  readonly message: IncomingMessage | undefined;
  readonly isSchema: boolean;
  readonly appMetadata: Uint8Array;
}

/** Takes the message over. */
export function decodeData(data: Uint8Array, limits: Limits | undefined): FlightData {
  const fields = new Fields(data);
  // These are copied, since aligning the body writes over what precedes it.
  const metadata = fields.bytes(DATA.header).slice();
  const appMetadata = fields.bytes(DATA.appMetadata).slice();
  const body = fields.bytes(DATA.body);
  const role = metadata.length ? roleOfMessage(metadata, limits) : 'none';
  if (role === 'none' && body.length) {
    fail('invalid-data', `the server sent a body of ${body.length} bytes with no header`);
  }
  const message = role === 'none' ? undefined : { metadata, body: alignInPlace(data, body) };
  return { message, isSchema: role === 'schema', appMetadata };
}

function decodeDescriptor(message: Uint8Array): Descriptor | undefined {
  const fields = new Fields(message);
  const type = fields.integer(DESCRIPTOR.type);
  if (type === DESCRIPTOR_TYPES.path) return { path: fields.repeated(DESCRIPTOR.path).map(decodeUtf8) };
  if (type === DESCRIPTOR_TYPES.command) return { command: fields.bytes(DESCRIPTOR.command) };
  return undefined;
}

function decodeEndpoint(message: Uint8Array): FlightEndpoint {
  const fields = new Fields(message);
  return {
    ticket: new Fields(fields.bytes(ENDPOINT.ticket)).bytes(TICKET.ticket),
    locations: fields.repeated(ENDPOINT.locations).map((location) => new Fields(location).text(LOCATION.uri)),
    appMetadata: fields.bytes(ENDPOINT.appMetadata),
  };
}

export function decodeRawInfo(message: Uint8Array): RawFlightInfo {
  const fields = new Fields(message);
  return {
    descriptor: decodeDescriptor(fields.bytes(INFO.descriptor)),
    schema: fields.bytes(INFO.schema),
    endpoints: fields.repeated(INFO.endpoints).map(decodeEndpoint),
    ordered: fields.integer(INFO.ordered) !== 0,
    totalRecords: fields.integer(INFO.totalRecords),
    totalBytes: fields.integer(INFO.totalBytes),
    appMetadata: fields.bytes(INFO.appMetadata),
  };
}

/** A schema in a field is a whole IPC message, or nothing if the server does not know it. */
export function decodeSchema(bytes: Uint8Array, limits?: Limits): Schema | undefined {
  return bytes.length ? schemaFromIPC(bytes, { limits }) : undefined;
}

export function decodeInfo(message: Uint8Array, limits: Limits | undefined): FlightInfo {
  const info = decodeRawInfo(message);
  return { ...info, schema: decodeSchema(info.schema, limits) };
}

export function decodeSchemaResult(message: Uint8Array, limits: Limits | undefined): Schema {
  const schema = decodeSchema(new Fields(message).bytes(SCHEMA_RESULT.schema), limits);
  return schema ?? fail('invalid-data', 'the server answered GetSchema with no schema');
}

export function decodeHandshake(message: Uint8Array): Uint8Array {
  return new Fields(message).bytes(HANDSHAKE.payload);
}

export function decodePutResult(message: Uint8Array): Uint8Array {
  return new Fields(message).bytes(PUT_RESULT.appMetadata);
}

export function decodeActionType(message: Uint8Array): ActionType {
  const fields = new Fields(message);
  return { type: fields.text(ACTION_TYPE.type), description: fields.text(ACTION_TYPE.description) };
}

export function decodeResult(message: Uint8Array): Uint8Array {
  return new Fields(message).bytes(RESULT.body);
}

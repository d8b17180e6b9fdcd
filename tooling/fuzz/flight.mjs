// Seeded mutations of what a Flight server answers, sent to the clients over loopback.
import { once } from 'node:events';
import { createServer } from 'node:http2';
import { connectFlight } from '@proj/flight';
import { connectFlightSql } from '@proj/flight/sql';
import { schemaToIPC, tableFromIPC } from '@proj/ipc';
import { serializeMessages } from '@proj/ipc/internal';
import { fixture, random } from '../support/files.mjs';
import { attempt, mutate } from './fuzz.mjs';

const varint = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)]);

function encodeField([number, value]) {
  if (typeof value === 'number') return Buffer.from([...varint(number * 8), ...varint(value)]);
  const bytes = Buffer.from(value);
  return Buffer.concat([Buffer.from([...varint(number * 8 + 2), ...varint(bytes.length)]), bytes]);
}

/** A protobuf message from its values by field number. */
const message = (fields) => Buffer.concat(Object.entries(fields).map(encodeField));
const packed = (type, fields) =>
  message({ 1: `type.googleapis.com/arrow.flight.protocol.sql.${type}`, 2: message(fields) });
/** `mutate` spares the end of its input, so that is a field which means nothing. */
const PADDING = message({ 2000: 'sixteen spare bytes' });

const table = tableFromIPC(fixture('pyarrow-types.arrows')).select(['int8', 'utf8', 'dictionary']);
const schema = schemaToIPC(table.select(['int8']).schema);
const data = [];
for await (const { metadata, body } of serializeMessages(table)) {
  data.push(message({ 2: metadata, 3: 'note', 1000: Buffer.concat(body) }));
}
const ticket = message({ 1: 'ticket' });
const endpoint = message({ 1: ticket, 2: message({ 1: 'arrow-flight-reuse-connection://?' }), 4: 'note' });
const info = message({ 1: schema, 2: message({ 1: 1, 3: 'path' }), 3: endpoint, 4: 300, 5: 70000, 6: 1, 7: 'note' });

const SOUND_ANSWERS = {
  Handshake: [message({ 1: 1, 2: 'token' })],
  ListFlights: [info, info],
  GetFlightInfo: [info],
  GetSchema: [message({ 1: schema })],
  DoGet: data,
  DoExchange: [message({ 3: 'note' }), ...data],
  ListActions: [message({ 1: 'type', 2: 'description' })],
  DoPut: [message({ 1: message({ 1: 3 }) })],
  DoAction: [message({ 1: packed('ActionCreatePreparedStatementResult', { 1: 'handle', 2: schema, 3: schema }) })],
};

// Each case damages the answer to one method. No damaged endpoint is ever followed, since it could name any host.
const DESCRIPTOR = { path: ['any'] };
const CASES = [
  { method: 'ListFlights', use: ({ flight }) => flight.listFlights() },
  { method: 'GetFlightInfo', use: ({ flight }) => flight.getFlightInfo(DESCRIPTOR) },
  { method: 'GetSchema', use: ({ flight }) => flight.getSchema(DESCRIPTOR) },
  { method: 'DoGet', use: ({ flight }) => flight.doGet('ticket').readAll() },
  { method: 'DoGet', use: ({ flight }) => flight.read(DESCRIPTOR, { validate: 'full' }).readAll() },
  { method: 'DoExchange', use: ({ flight }) => flight.doExchange(DESCRIPTOR).readAll() },
  { method: 'ListActions', use: ({ flight }) => flight.listActions() },
  { method: 'DoPut', use: ({ sql }) => sql.execute('update') },
  { method: 'DoAction', use: ({ sql }) => sql.execute('update', [1]) },
  {
    method: 'Handshake',
    use({ url }) {
      const client = connectFlight(url, { username: 'name' });
      return client.listFlights().finally(client.close);
    },
  },
];

let answers = SOUND_ANSWERS;

function frame(bytes) {
  const prefix = Buffer.alloc(5);
  prefix.writeUInt32BE(bytes.length, 1);
  return Buffer.concat([prefix, bytes]);
}

const server = createServer((request, response) => {
  const body = Buffer.concat(answers[request.url.split('/').at(-1)].map(frame));
  request.resume().on('end', () => {
    response.setHeader('content-type', 'application/grpc');
    response.addTrailers({ 'grpc-status': 0 });
    response.end(body);
  });
});

const sockets = [];
server.on('connection', (socket) => sockets.push(socket));

export async function fuzzFlight(firstSeed, count, onSeed = () => {}) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `grpc://127.0.0.1:${server.address().port}`;
  const clients = { url, flight: connectFlight(url), sql: connectFlightSql(url) };
  let accepted = 0;
  try {
    for (let seed = firstSeed; seed < firstSeed + count; seed++) {
      onSeed(seed);
      const next = random(seed);
      const { method, use } = CASES[next(CASES.length)];
      const sound = SOUND_ANSWERS[method];
      const index = next(sound.length);
      answers = { ...SOUND_ANSWERS, [method]: sound.with(index, mutate(Buffer.concat([sound[index], PADDING]), next)) };
      const result = await attempt(() => use(clients)).catch((cause) => {
        throw new Error(`Flight, seed ${seed}: ${cause.stack}`, { cause });
      });
      if (result !== undefined) accepted++;
    }
  } finally {
    await Promise.all([clients.flight.close(), clients.sql.close()]);
    server.close();
    for (const socket of sockets.splice(0)) socket.destroy();
  }
  return { accepted, refused: count - accepted };
}

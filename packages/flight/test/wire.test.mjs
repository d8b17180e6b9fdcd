// Answers that gRPC's own server cannot be made to give.
import { once } from 'node:events';
import { constants, createServer } from 'node:http2';
import { connectFlight } from '@proj/flight';
import { describe, expect, onTestFinished, test } from 'vitest';
import { rejects } from '../../../tooling/support/expect.mjs';
import { closedAfterTest, encode, failureOf, flightData, numbers } from './mock.mjs';

const TARGET = { path: ['any'] };
const HEADERS = { ':status': 200, 'content-type': 'application/grpc' };

/** `answer` is given each HTTP/2 stream once its request has ended. */
async function rawClient(answer, options) {
  const server = createServer().on('stream', (stream) => {
    stream.on('error', () => {}).on('end', () => answer(stream));
    stream.resume();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return closedAfterTest(connectFlight(`grpc://127.0.0.1:${server.address().port}`, options));
}

const answerWith = (body, trailers) => (stream) => {
  stream.respond(HEADERS, { waitForTrailers: true });
  stream.on('wantTrailers', () => stream.sendTrailers(trailers)).end(body);
};

function frame(message) {
  const prefix = Buffer.alloc(5);
  prefix.writeUInt32BE(message.length, 1);
  return Buffer.concat([prefix, message]);
}

const batches = [];
for await (const data of flightData([numbers(1), numbers(2)])) batches.push(frame(data));
const other = frame(encode({ 9: 'a field of no meaning' }));

describe.each([1, 4, 5, 12])('a last message of which %d bytes came is truncated', (kept) => {
  test.each([
    ['DoGet', batches, (client) => client.doGet('t').readAll()],
    ['DoExchange', batches, (client) => client.doExchange(TARGET).readAll()],
    ['DoPut', [other], (client) => client.doPut(TARGET, numbers(1))],
    ['DoAction', [other, other], (client) => client.doAction('a')],
    ['ListActions', [other], (client) => client.listActions()],
    ['ListFlights', [other, other], (client) => client.listFlights()],
    ['GetFlightInfo', [other], (client) => client.getFlightInfo(TARGET)],
    ['GetSchema', [other], (client) => client.getSchema(TARGET)],
    ['Handshake', [other], (client) => client.listActions(), { username: 'ada' }],
  ])('in %s', async (...[method, frames, use, options]) => {
    const body = Buffer.concat([...frames.slice(0, -1), frames.at(-1).subarray(0, kept)]);
    const client = await rawClient(answerWith(body, { 'grpc-status': 0 }), options);
    await rejects(use(client), 'truncated', new RegExp(`^${method} .*cut short`));
  });
});

test.each([
  ['a%20%3D%20%3F', 'a = ?'],
  ['%253D %2525 %3d', '%3D %25 ='],
  ['bl%C3%A5 %E2%82%AC %F0%9F%98%80', 'blå € 😀'],
  ['100% %zz %3D %FF %C3 %ED%A0%80 %', '100% %zz = %FF %C3 %ED%A0%80 %'],
  ['key%3Dopen%2Fsesame', 'key=[redacted]'],
])('the error text %s is %s', async (sent, expected) => {
  const status = { 'grpc-status': 3, 'grpc-message': sent };
  const atOnce = (stream) => stream.respond({ ...HEADERS, ...status }, { endStream: true });
  for (const answer of [atOnce, answerWith(other, status)]) {
    const client = await rawClient(answer, { token: 'open/sesame' });
    expect((await failureOf(client.doAction('a'))).message.split('INVALID_ARGUMENT: ')[1]).toBe(expected);
  }
});

test.each([
  ['an action', 1, (client) => client.doAction('a')],
  ['an upload', 1, (client) => client.doPut(TARGET, numbers(1))],
  ['an exchange', 1, (client) => client.doExchange(TARGET, numbers(1))],
  ['a listing', 2, (client) => client.listFlights()],
])('%s whose stream is refused is sent %d times', async (_, expected, use) => {
  let count = 0;
  const client = await rawClient((stream) => {
    count++;
    stream.close(constants.NGHTTP2_REFUSED_STREAM);
  });
  await rejects(use(client), 'truncated', /UNAVAILABLE/);
  expect(count).toBe(expected);
});

import { describe, expect, test, vi } from 'vitest';
import { rejects } from '../../../tooling/support/expect.mjs';
import { clientOf, flightData, flightInfo, metadata, numbers, refusal, text, valuesOf } from './mock.mjs';

const DATA_SET = { path: ['any'] };
const CALLER = { headers: { authorization: 'Anonymous' } };
const LOGIN = { username: 'ada', password: 'secret' };
const KINDS = {
  token: { give: (id) => ({ authorization: `Bearer s${id}` }), find: ({ authorization }) => authorization },
  cookie: { give: (id) => ({ 'set-cookie': `session=s${id}` }), find: ({ cookie }) => cookie },
};

function deferred() {
  const result = {};
  result.promise = new Promise((resolve) => Object.assign(result, { resolve }));
  return result;
}

/** A server that opens a session for each call without one, and redeems a ticket only in its own session. */
async function sessionServer({ kind = 'token', place = 'headers', options = CALLER, handlers, beforeInfo }) {
  const sessions = { opened: 0, expired: new Set() };
  function sessionOf(call) {
    const known = KINDS[kind].find(call.headers)?.match(/[ =]s(\d+)$/)?.[1];
    if (sessions.expired.has(known)) throw refusal('UNAUTHENTICATED', 'expired');
    const id = known ?? `${++sessions.opened}`;
    if (place === 'headers') call.stream.sendMetadata(metadata(KINDS[kind].give(id)));
    else call.trailers = KINDS[kind].give(id);
    return id;
  }
  async function GetFlightInfo(call) {
    await beforeInfo?.(call);
    return [flightInfo([{ ticket: sessionOf(call) }])];
  }
  function DoGet(call) {
    const id = sessionOf(call);
    if (text(call.request.bytes(1)) !== id) throw refusal('PERMISSION_DENIED');
    return flightData(numbers(Number(id)));
  }
  const { client, server } = await clientOf({ GetFlightInfo, DoGet, ...handlers }, options);
  const read = async (callOptions) => (await valuesOf(client.read(DATA_SET, callOptions)))[0];
  return { client, server, sessions, read, readThree: () => Promise.all([read(), read(), read()]) };
}

describe.each(['token', 'cookie'])('a session in a %s', (kind) => {
  test.each([
    ['headers', CALLER],
    ['trailers', CALLER],
    ['headers', LOGIN],
  ])('from the %s is shared by first calls, and again once it has expired: %j', async (place, options) => {
    const { sessions, read, readThree } = await sessionServer({ kind, place, options });
    expect(await readThree()).toEqual([1, 1, 1]);
    sessions.expired.add('1');
    await rejects(read(), 'invalid-argument', /UNAUTHENTICATED/);
    expect(await readThree()).toEqual([2, 2, 2]);
  });

  test('that comes late serves its own read, and replaces nothing', async () => {
    const late = deferred();
    const beforeInfo = ({ headers }) => headers.slow && late.promise;
    const { read } = await sessionServer({ kind, beforeInfo });
    const slow = read({ headers: { slow: 'yes' } });
    expect(await read()).toBe(1);
    late.resolve();
    expect([await slow, await read()]).toEqual([2, 1]);
  });

  test('in another name is apart from that of the client', async () => {
    const { read } = await sessionServer({ kind });
    expect([await read(), await read({ headers: { authorization: 'Other' } }), await read()]).toEqual([1, 2, 1]);
  });
});

test('a ticket is redeemed in the session that gave it, by a call in the same name alone', async () => {
  const { client } = await sessionServer({});
  const asOther = { headers: { authorization: 'Other' } };
  const [endpoint] = (await client.getFlightInfo(DATA_SET, asOther)).endpoints;
  for (const ticket of [endpoint, endpoint.ticket]) expect(await valuesOf(client.doGet(ticket, asOther))).toEqual([1]);
  await rejects(client.doGet(endpoint), 'invalid-argument', /PERMISSION_DENIED/);
});

test('a cookie that comes only after the handshake is shared too', async () => {
  function Handshake(call) {
    call.trailers.authorization = 'Bearer issued';
    return [];
  }
  const { readThree } = await sessionServer({ kind: 'cookie', options: LOGIN, handlers: { Handshake } });
  expect(await readThree()).toEqual([1, 1, 1]);
});

test('a cookie that the server removes is renewed by one call', async () => {
  function DoAction(call) {
    call.trailers['set-cookie'] = 'session=s1; Max-Age=0';
    return [];
  }
  const { client, read, readThree } = await sessionServer({ kind: 'cookie', handlers: { DoAction } });
  await read();
  await client.doAction('close');
  expect(await readThree()).toEqual([2, 2, 2]);
});

test('a first upload whose source needs other calls does not block them', async () => {
  async function DoPut({ requests }) {
    for await (const _ of requests);
    return [];
  }
  const { client, readThree } = await sessionServer({ handlers: { DoPut } });
  let seen;
  async function* source() {
    seen = await readThree();
    yield numbers(1);
  }
  await client.doPut(DATA_SET, source());
  expect(seen).toEqual([1, 1, 1]);
});

test('a late refusal of an old token leaves the new one', async () => {
  const late = deferred();
  const DoAction = () => late.promise.then(() => Promise.reject(refusal('UNAUTHENTICATED')));
  const { client, server, sessions, read } = await sessionServer({ handlers: { DoAction } });
  await read();
  const slow = client.doAction('slow');
  await vi.waitFor(() => expect(server.calls).toHaveLength(3), 20_000);
  sessions.expired.add('1');
  await rejects(read(), 'invalid-argument');
  expect(await read()).toBe(2);
  late.resolve();
  await rejects(slow, 'invalid-argument');
  expect(await read()).toBe(2);
  expect(server.calls.filter(({ method }) => method === 'DoAction')).toHaveLength(1);
});

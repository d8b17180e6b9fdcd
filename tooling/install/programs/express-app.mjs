// The application around the manual's lines for Express, and a client that tries it out.
import { EventEmitter, once } from 'node:events';
import { openStream } from '@proj/ipc';
import { recordBatch } from '@proj/record-batch';
import express from 'express';
import { sendArrow } from './send-arrow.mjs';

// Under this name, Express does not log the failures that are brought about here.
const app = express().set('env', 'test');
const queries = new EventEmitter();

async function* query({ query: { failAt, endless, waits }, socket }) {
  try {
    queries.emit('start');
    if (waits) await once(socket, 'close');
    for (let n = 0; endless || n < 3; n++) {
      if (`${n}` === failAt) throw new Error('the query failed');
      yield recordBatch({ n: [n] });
    }
  } finally {
    queries.emit('close');
  }
}

app.get('/trips', (req, res) => sendArrow(res, query(req)));

const server = app.listen(0, '127.0.0.1');
await once(server, 'listening');
const get = (search, init) => fetch(`http://127.0.0.1:${server.address().port}/trips?${search}`, init);
const valuesOf = async (response) => (await (await openStream(response)).readAll()).column('n').toArray();

const whole = await get('');
const found = {
  type: whole.headers.get('Content-Type'),
  values: await valuesOf(whole),
  earlyFailure: (await get('failAt=0')).status,
  lateFailure: await valuesOf(get('failAt=2')).catch(() => 'refused'),
  closed: [],
};

const endless = await get('endless=1');
await Promise.all([once(queries, 'close', { signal: AbortSignal.timeout(30_000) }), endless.body.cancel()]);
found.closed.push('while reading');

const leaving = new AbortController();
queries.once('start', () => leaving.abort());
const left = get('endless=1&waits=1', { signal: leaving.signal }).catch(() => {});
await Promise.all([once(queries, 'close', { signal: AbortSignal.timeout(30_000) }), left]);
found.closed.push('before the first batch');

server.close().closeAllConnections();
console.log(JSON.stringify(found));

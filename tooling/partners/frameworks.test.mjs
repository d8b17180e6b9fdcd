// Our objects as the state of Vue, Svelte, Immer and React.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as A from '@proj/array';
import { adopt, GrowableBuffer } from '@proj/buffer';
import { allocateStructs, allocatorOf, exportStream, importStream } from '@proj/c-data';
import { nativeSpace } from '@proj/c-data/native';
import { aggregate, cast, count, sort, where } from '@proj/compute';
import { connectFlight } from '@proj/flight';
import { connectFlightSql } from '@proj/flight/sql';
import { asArrowLike } from '@proj/interop';
import * as I from '@proj/ipc';
import * as R from '@proj/record-batch';
import { freeze, produce } from 'immer';
import { parseHTML } from 'linkedom';
import { act, createElement, StrictMode, useState } from 'react';
import { compileModule } from 'svelte/compiler';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { reactive, ref } from 'vue';
import { typeCheck } from '../support/tsc.mjs';

const here = import.meta.dirname;

async function compileRunes(source) {
  const folder = mkdtempSync(join(here, '.svelte-'));
  try {
    writeFileSync(join(folder, 'runes.mjs'), compileModule(source, { generate: 'client' }).js.code);
    return await import(join(folder, 'runes.mjs'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const svelte = await compileRunes(`
  export function keep(value) { const state = $state({ value }); return state.value; }
  export function snapshot(value) { const state = $state({ value }); return $state.snapshot(state).value; }`);

/** Each puts a value into a store, and reads it from there. */
const STORES = {
  "Vue's ref": (value) => ref(value).value,
  "Vue's reactive": (value) => reactive({ value }).value,
  "Svelte's $state": svelte.keep,
  Immer: (value) => produce({}, (draft) => void Object.assign(draft, { value })).value,
};

const ROWS = [
  { city: 'Oslo', n: 1 },
  { city: 'Lima', n: null },
];
const makeTable = () => R.tableFromRows(ROWS, { city: A.dictionary(A.utf8()), n: A.int32() });

async function everyKindOfObject() {
  const table = makeTable();
  const space = nativeSpace();
  const structs = allocateStructs(space);
  exportStream(space, table, structs.stream);
  // A client connects at its first call, and these make none.
  const clients = { flight: connectFlight('grpc://127.0.0.1:1'), sql: connectFlightSql('grpc://127.0.0.1:1') };
  onTestFinished(() => Promise.all(Object.values(clients).map((client) => client.close())));
  return {
    ...clients,
    table,
    schema: table.schema,
    batch: table.batches[0],
    column: table.column('n'),
    array: A.arrayFrom([[1]]),
    values: table.column('n').iterate(),
    rows: table.iterate(),
    batches: R.batchesFromRows(ROWS),
    builder: A.arrayBuilder(A.int32()),
    growable: new GrowableBuffer(Uint8Array),
    owned: adopt(new Uint8Array(8), () => {}),
    streamReader: await I.openStream(I.tableToIPC(table)),
    fileReader: await I.openFile(I.tableToIPC(table, { format: 'file' })),
    chunks: I.serializeChunks(table),
    serializer: new I.FileSerializer(new I.MemorySink()),
    deserializer: new I.StreamDeserializer(),
    memorySink: new I.MemorySink(),
    chunkedSink: new I.ChunkedSink(),
    arrowLike: asArrowLike(table),
    arrowLikeColumn: asArrowLike(table).getChild('n'),
    space,
    structs,
    allocator: allocatorOf(space),
    importedStream: importStream(space, structs.stream),
  };
}

describe.each(Object.entries(STORES))('%s', (_, keep) => {
  test('neither proxies nor freezes any kind of object', async () => {
    const touched = Object.entries(await everyKindOfObject()).filter(
      ([, object]) => keep(object) !== object || Object.isFrozen(object),
    );
    expect(touched.map(([name]) => name)).toEqual([]);
  });

  test('leaves tables, arrays and builders working', () => {
    expect(I.rowsFromIPC(I.tableToIPC(keep(makeTable())))).toEqual(ROWS);
    const array = keep(keep(A.arrayBuilder(A.int32())).appendAll([1, null]).flush());
    array.name = 'n';
    array.set(0, null);
    expect([array.name, array.nullCount]).toEqual(['n', 2]);
  });

  test('frees adopted memory once, after its last owner', () => {
    const free = vi.fn();
    const owned = keep(adopt(new Uint8Array(8), free));
    const array = keep(A.arrayFromData({ type: A.int32(), length: 2, buffers: [null, owned] }));
    const view = A.arrayFromData(keep(array.data));
    owned.release();
    array.release();
    expect([view.toArray(), free.mock.calls.length]).toEqual([[0, 0], 0]);
    view.release();
    expect(free).toHaveBeenCalledOnce();
  });

  test('gives back types, fields, conditions and options that work', () => {
    const fields = keep([A.field('city', A.dictionary(A.utf8())), A.field('n', A.int32())]);
    const table = R.tableFromRows(keep(structuredClone(ROWS)), new R.Schema(fields));
    expect(I.rowsFromIPC(I.tableToIPC(table, keep({ format: 'file' })), keep({ columns: ['n'] }))).toEqual([
      { n: 1 },
      { n: null },
    ]);
    expect(where(table, keep({ city: { in: ['Lima'] } })).toRows()).toEqual([ROWS[1]]);
    expect(sort(table, keep([{ column: 'city' }]), keep({ limit: 1 })).toRows()).toEqual([ROWS[1]]);
    expect(aggregate(table, keep({ n: count() }), keep({ by: ['city'] })).numRows).toBe(2);
    expect(cast(table, keep({ n: A.int64() })).row(0, keep({ int64: 'number' }))).toEqual(ROWS[0]);
  });

  test('gives back messages that work, and leaves their sources readable', () => {
    const array = A.int32Array([1, null, null]).sliceView(1);
    const received = A.arrayFromMessage(keep(A.arrayToMessage(array).message));
    expect([array.nullCount, received.nullCount, received.toArray()]).toEqual([2, 2, [null, null]]);
    expect(R.batchFromMessage(keep(R.batchToMessage(makeTable().batches[0]).message)).toRows()).toEqual(ROWS);
  });
});

test('an object that frameworks leave alone can still be spread', async () => {
  const reader = { ...(await I.openStream(I.tableToIPC(makeTable()))) };
  expect((await reader.readAll()).toRows()).toEqual(ROWS);
});

test('an Immer recipe reaches a builder itself, not a draft of it', () => {
  const state = freeze({ builder: A.arrayBuilder(A.int32()) }, true);
  produce(state, ({ builder }) => void builder.append(7));
  expect(state.builder.flush().toArray()).toEqual([7]);
});

test("Svelte's snapshot copies rows, and says what to do with a table", () => {
  expect(svelte.snapshot(makeTable().toRows())).toEqual(ROWS);
  expect(() => svelte.snapshot(makeTable())).toThrow(/toJSONRows/);
});

const Cities = ({ table }) => table.column('city').toArray().join();

function App() {
  const [table, setTable] = useState(makeTable);
  const onClick = () => setTable((unsorted) => sort(unsorted, 'city'));
  return createElement('button', { type: 'button', onClick }, createElement(Cities, { table }));
}

test('React renders a table from its state, under StrictMode', async () => {
  const { window, document } = parseHTML('<html><body><main></main></body></html>');
  vi.stubGlobal('window', window).stubGlobal('document', document).stubGlobal('navigator', { userAgent: '' });
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  onTestFinished(() => vi.unstubAllGlobals());
  const { createRoot } = await import('react-dom/client');
  const main = document.querySelector('main');
  const root = createRoot(main);
  await act(async () => root.render(createElement(StrictMode, null, createElement(App))));
  expect(main.textContent).toBe('Oslo,Lima');
  await act(async () => main.querySelector('button').click());
  expect(main.textContent).toBe('Lima,Oslo');
  await act(async () => root.unmount());
});

test("static types survive Vue's ref and reactive", () => {
  expect(typeCheck(here, ['vue-inference.ts'], '--module preserve --skipLibCheck')).toBe('');
});

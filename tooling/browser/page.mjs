// Runs in the browser, as the page's script and as its worker.
import { arrayFrom, utf8 } from '@proj/array';
import { lz4 } from '@proj/compression-lz4';
import { lz4 as lz4Wasm } from '@proj/compression-lz4/wasm';
import { loadZstd } from '@proj/compression-zstd/wasm';
import { openFile, openStream, tableFromIPC, tableToIPC } from '@proj/ipc';
import { batchFromMessage, batchToMessage, recordBatch, toJSONRows } from '@proj/record-batch';

const download = async (name) => (await fetch(name)).arrayBuffer();

const checks = {
  async stream() {
    const seen = [];
    for await (const batch of await openStream(fetch('/slow'))) {
      seen.push(batch.toRows());
      // The server holds the rest back until the first batch has been seen.
      await fetch('/go-on');
    }
    return seen;
  },

  async worker() {
    const worker = new Worker('/page.js', { type: 'module' });
    const { message, transfer } = batchToMessage(recordBatch({ n: [1, 2], s: ['a', null] }));
    worker.postMessage(message, transfer);
    const { data } = await new Promise((resolve) => worker.addEventListener('message', resolve));
    return { left: transfer.map((buffer) => buffer.byteLength), rows: batchFromMessage(data).toRows() };
  },

  async lz4() {
    const table = tableFromIPC(await download('/pandas-lz4.feather'), { codecs: [lz4] });
    let wasm = 'works';
    try {
      lz4Wasm.compress(new Uint8Array(1));
    } catch (error) {
      wasm = error.code;
    }
    return { wasm, written: [...tableToIPC(table, { compression: lz4 })] };
  },

  async zstd() {
    const reader = await openFile('/pandas-zstd.feather', { codecs: [await loadZstd()] });
    return toJSONRows(await reader.readAll()).length;
  },

  shared() {
    const allocator = { allocate: (size) => new Uint8Array(new SharedArrayBuffer(size)) };
    return arrayFrom(['grün, and long enough for the decoder'], utf8(), { allocator }).toArray();
  },
};

if (globalThis.document) {
  // Started from the page's own script, so that its content security policy applies.
  const name = location.hash.slice(1);
  Promise.resolve(checks[name]()).then(
    (value) => console.log(JSON.stringify({ value })),
    (error) => console.log(JSON.stringify({ error: error.code ?? `${error}` })),
  );
} else {
  addEventListener('message', ({ data }) => {
    const batch = batchFromMessage(data);
    batch.column('n').set(0, 100);
    const { message, transfer } = batchToMessage(batch);
    postMessage(message, transfer);
  });
}

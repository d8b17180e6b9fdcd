// What the machine allows: a plain copy, liblz4 in pyarrow, and our two LZ4 engines against lz4js.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { lz4 as lz4Js } from '@proj/compression-lz4/js';
import { lz4 } from '@proj/compression-lz4/wasm';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import lz4js from 'lz4js';
import { cache, load } from './data.mjs';
import { medians, rounded, timeOnce } from './time.mjs';

const timed = (runs) =>
  medians(Object.fromEntries(Object.entries(runs).map(([name, run]) => [name, () => timeOnce(run)])));

export async function compareCopy() {
  const bytes = load('flights.arrows');
  const table = tableFromIPC(bytes);
  const { write, copy } = await timed({ write: () => tableToIPC(table), copy: () => bytes.slice() });
  return {
    'write uncompressed': {
      'ours ms': rounded(write),
      'copy ms': rounded(copy),
      ratio: rounded(write / copy),
      'at most': 1.5,
    },
  };
}

export async function compareEngines() {
  const buffers = tableFromIPC(load('flights.arrows'))
    .batches.flatMap((batch) => batch.columns.flatMap((column) => column.data.buffers.filter(Boolean)))
    .map((view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  const frames = buffers.map(lz4.compress);
  const engines = {
    wasm: lz4,
    fallback: lz4Js,
    lz4js: { compress: (bytes) => lz4js.compress(bytes), decompress: lz4js.decompress },
  };
  const steps = {
    compress: (codec) => buffers.map((bytes) => codec.compress(bytes)),
    decompress: (codec) => frames.map((frame, k) => codec.decompress(frame, buffers[k].length)),
  };
  const rows = {};
  for (const [name, step] of Object.entries(steps)) {
    const times = await timed(
      Object.fromEntries(Object.entries(engines).map(([engine, codec]) => [engine, () => step(codec)])),
    );
    rows[name] = {
      ...Object.fromEntries(Object.entries(times).map(([engine, time]) => [`${engine} ms`, rounded(time)])),
      'speed-up': rounded(times.lz4js / times.wasm),
      target: 3,
    };
  }
  return rows;
}

export async function comparePyarrow() {
  const script = fileURLToPath(new URL('pyarrow_times.py', import.meta.url));
  const { status, stdout } = spawnSync(process.env.PYTHON ?? 'python3', [script, cache]);
  if (status !== 0) return { pyarrow: 'not measured: set PYTHON to an interpreter that has it' };
  const theirs = JSON.parse(stdout);
  const [table, compressed] = [tableFromIPC(load('flights.arrows')), load('flights-pyarrow.arrows')];
  const ours = await timed({
    "read pyarrow's LZ4, ms": () => tableFromIPC(compressed, { codecs: [lz4] }),
    'write LZ4, ms': () => tableToIPC(table, { compression: lz4 }),
  });
  const row = (own, other) => ({ ours: rounded(own), pyarrow: rounded(other), ratio: rounded(own / other) });
  return {
    ...Object.fromEntries(Object.entries(ours).map(([name, time], k) => [name, row(time, theirs[k])])),
    'LZ4 size, MB': row(tableToIPC(table, { compression: lz4 }).length / 1e6, compressed.length / 1e6),
  };
}

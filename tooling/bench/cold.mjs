// A page that runs once: it fetches the code, and turns one file from pandas into rows, in a fresh Chromium context.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { launch } from '../browser/chromium.mjs';
import { bundle } from '../size/bundle.mjs';
import { cache } from './data.mjs';
import { servePage } from './page-server.mjs';
import { findProgram } from './programs.mjs';
import { matching, median, rounded, timeColumns } from './time.mjs';

/** 20 Mbit/s. */
const BYTES_PER_MS = 2500;
const RUNS = 9;

const SIZES = { 'cold: 1,000 rows': 1e3, 'cold: 10,000 rows': 1e4, 'cold: 100,000 rows': 1e5, 'cold: 1M rows': 1e6 };

const APPLICATIONS = {
  ours: `
    import { lz4 } from '@proj/compression-lz4';
    import { rowsFromIPC } from '@proj/ipc';
    start((bytes) => rowsFromIPC(bytes, { codecs: [lz4] }));`,
  flechette: `
    import { CompressionType, setCompressionCodec, tableFromIPC } from '@uwdata/flechette';
    import { decompress } from 'lz4js';
    setCompressionCodec(CompressionType.LZ4_FRAME, { decode: (bytes) => decompress(bytes) });
    start((bytes) => tableFromIPC(bytes, { useDate: true }).toArray());`,
};

/** Runs in the page. The time is from the code's arrival to the last row; the file is there before. */
async function visit({ code, file }) {
  const bytes = new Uint8Array(await (await fetch(`/inputs/${file}`)).arrayBuffer());
  const script = Object.assign(document.createElement('script'), { type: 'module', textContent: code });
  const begun = performance.now();
  const rows = await new Promise((resolve, reject) => {
    globalThis.start = (read) => resolve(read(bytes));
    globalThis.onerror = reject;
    document.head.append(script);
  });
  const ms = performance.now() - begun;
  const stride = rows.length / 1000;
  return { ms, sample: JSON.stringify([rows.length, rows.filter((_, index) => index % stride === 0)]) };
}

async function visitAfresh(browser, url, visiting) {
  const context = await browser.newContext();
  try {
    const page = await context.newPage();
    await page.goto(url);
    return await page.evaluate(visit, visiting);
  } finally {
    await context.close();
  }
}

function writePandasFiles(sizes) {
  const python = process.env.PYTHON ?? 'python3';
  if (spawnSync(python, ['-c', 'import pandas, pyarrow']).status !== 0) {
    console.log('\nThe cold page is not measured: set PYTHON to an interpreter that has pandas and pyarrow.');
    return false;
  }
  execFileSync(python, [fileURLToPath(new URL('pandas_files.py', import.meta.url)), cache, ...sizes.map(String)]);
  return true;
}

/** The libraries take turns. Each time includes what the gzipped code would take to arrive. */
async function compareOn(file, bundles, open) {
  const series = bundles.map((application) => ({ ...application, times: [] }));
  const samples = new Set();
  for (let run = 0; run < RUNS; run++) {
    for (const { code, size, times } of series) {
      const { ms, sample } = await open({ code, file });
      times.push(size / BYTES_PER_MS + ms);
      samples.add(sample);
    }
  }
  if (samples.size > 1) throw new Error(`the libraries disagree on ${file}`);
  const [ours, peer] = series.map(({ times }) => median(times));
  const [ourBest, peerBest] = series.map(({ times }) => Math.min(...times));
  return {
    ...timeColumns({ ours, flechette: peer }),
    'speed-up': rounded(peer / ours),
    'of the best runs': rounded(peerBest / ourBest),
  };
}

export async function measureColdPage(pattern) {
  const chosen = matching(SIZES, pattern);
  if (chosen.length === 0 || !findProgram('CHROMIUM', 'chromium')) return {};
  if (!writePandasFiles(chosen.map(([, size]) => size))) return {};

  const bundles = await Promise.all(Object.values(APPLICATIONS).map((source) => bundle(source)));
  const browser = await launch();
  const [url, stopServer] = await servePage();
  try {
    const rows = {};
    const open = (visiting) => visitAfresh(browser, url, visiting);
    for (const [name, size] of chosen) rows[name] = await compareOn(`pandas-${size}.feather`, bundles, open);
    return rows;
  } finally {
    await browser.close();
    stopServer();
  }
}

// Runs in workerd, which compiles no WebAssembly from bytes.
import { lz4 } from '@proj/compression-lz4/wasm';
import { loadZstd } from '@proj/compression-zstd/wasm';
import { toResponse } from '@proj/ipc';
import { recordBatch } from '@proj/record-batch';
import { describeFile } from './portable.mjs';

async function errorCodeOf(action) {
  try {
    await action();
  } catch (error) {
    return error.code;
  }
}

/** Three batches, or a failure in place of the one that `failAt` names. */
async function* pages(failAt) {
  for (const n of [0, 1, 2]) {
    if (`${n}` === failAt) throw new Error('the query failed');
    yield recordBatch({ n: [n] });
  }
}

export default {
  async fetch(request) {
    const { pathname, searchParams } = new URL(request.url);
    if (pathname === '/pages') {
      return toResponse(pages(searchParams.get('failAt'))).catch(
        ({ message }) => new Response(message, { status: 500 }),
      );
    }
    if (request.method === 'POST') return Response.json(describeFile(await request.arrayBuffer()));
    return Response.json({
      lz4: await errorCodeOf(() => lz4.compress(new Uint8Array(100))),
      zstd: await errorCodeOf(loadZstd),
    });
  },
};

// Serves the viewer on loopback. Each function gives `{ url, close }`.
import { join } from 'node:path';
import { build, createServer, preview } from '../../examples/viewer/node_modules/vite/dist/node/index.js';
import { root, scratch } from '../support/files.mjs';

const common = { root: join(root, 'examples/viewer'), logLevel: 'error' };
const loopback = { host: '127.0.0.1' };

const served = (server, removeFolder) => ({
  url: server.resolvedUrls.local[0],
  close: () => server.close().finally(removeFolder),
});

/** As `npm run viewer` does. Test files run side by side, so their servers cannot share a cache. */
export async function serveSources() {
  const [cacheDir, removeCache] = scratch();
  const server = await createServer({ ...common, cacheDir, server: loopback });
  return served(await server.listen(), removeCache);
}

export async function serveBuild() {
  const [outDir, removeBuild] = scratch();
  await build({ ...common, build: { outDir } });
  return served(await preview({ ...common, build: { outDir }, preview: loopback }), removeBuild);
}

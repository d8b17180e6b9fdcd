// Serves the benchmark's pages and their inputs, on loopback.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fixtureNames, fixturePath } from '../support/files.mjs';
import { serve } from '../support/server.mjs';
import { cache } from './data.mjs';

/** A page that is isolated from other origins gets a finer clock. */
const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

const FOLDERS = { '/inputs': cache, '/fixtures': fixturePath('') };

/** The page at `/` runs `script`. `onTurn` handles what it posts. */
export function servePage({ script = '', onTurn } = {}) {
  return serve((request, response) => {
    const send = (type, body) => response.writeHead(200, { ...ISOLATED, 'Content-Type': type }).end(body);
    const [path] = request.url.split('?');
    const folder = FOLDERS[dirname(path)];
    const file = folder && join(folder, basename(path));
    if (path === '/') send('text/html', '<!doctype html><script type="module" src="page.js"></script>');
    else if (path === '/page.js') send('text/javascript; charset=utf-8', script);
    else if (path === '/fixture-names') send('application/json', JSON.stringify(fixtureNames));
    else if (path === '/turn') onTurn(request, response);
    else if (file && existsSync(file)) send('application/octet-stream', readFileSync(file));
    else response.writeHead(404).end();
  });
}

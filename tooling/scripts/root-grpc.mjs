// As a dependency of the root package, gRPC would put some thirty packages into every application. As a peer, it would
// be missing from those that use Flight. So the root package holds it as one file, which only Flight loads.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'rolldown';
import { writeNotices } from './notices.mjs';
import { root } from './steps.mjs';

export const GRPC = '@grpc/grpc-js';
/** Its path from the root's `dist`. */
export const GRPC_FILE = 'flight/grpc.cjs';

export async function buildGrpc() {
  const cwd = join(root, 'packages/flight');
  const input = join(cwd, 'grpc-entry.js');
  const names = Object.keys(createRequire(input)(GRPC));
  const madeUp = new Map([
    // An ES module can import from CommonJS only those names that are spelled out.
    [input, `export { ${names} } from '${GRPC}';`],
    // gRPC loads it only for channelz and for service configurations, and Flight's channels turn both off.
    ['@grpc/proto-loader', "throw new Error('@proj/arrow holds gRPC without @grpc/proto-loader');"],
  ]);
  const result = await build({
    cwd,
    input,
    platform: 'node',
    plugins: [{ name: 'made-up', resolveId: (id) => (madeUp.has(id) ? id : null), load: (id) => madeUp.get(id) }],
    experimental: { attachDebugInfo: 'none' },
    output: { file: join(root, 'dist', GRPC_FILE), format: 'cjs', comments: { jsdoc: false } },
  });
  writeNotices(join(root, 'dist/flight'), [result]);
}

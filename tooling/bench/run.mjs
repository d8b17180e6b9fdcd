// pnpm bench [section] [pattern]: every section, or one. The pattern picks cases among the peers.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { compareCopy, compareEngines, comparePyarrow } from './limits.mjs';
import { comparePeers } from './peers.mjs';
import { measureScaling } from './scaling.mjs';

const [only, pattern = ''] = process.argv.slice(2);
const stream = (codec) =>
  JSON.parse(execFileSync(process.execPath, [fileURLToPath(new URL('streaming.mjs', import.meta.url)), codec]));

const sections = {
  // First, because a child's peak resident size starts from that of its parent.
  streaming: () => ({ plain: stream('none'), LZ4: stream('lz4') }),
  peers: () => comparePeers(new RegExp(pattern, 'i')),
  copy: compareCopy,
  lz4: compareEngines,
  pyarrow: comparePyarrow,
  scaling: measureScaling,
};
if (only && !sections[only]) throw new Error(`the sections are ${Object.keys(sections).join(', ')}`);

// In a process of its own, so that this one stays small.
execFileSync(
  process.execPath,
  ['-e', `import(${JSON.stringify(new URL('data.mjs', import.meta.url))}).then((data) => data.prepare())`],
  { stdio: 'inherit' },
);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const [name, measure] of Object.entries(sections)) {
  if (only && name !== only) continue;
  console.log(`\n${name}`);
  console.table(await measure());
}

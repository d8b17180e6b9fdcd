// Builds every package: the LZ4 kernel, then TypeScript, which is also the strict type check.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));
const packages = readdirSync('packages')
  .map((name) => `packages/${name}`)
  .filter((folder) => existsSync(`${folder}/src/index.ts`) || existsSync(`${folder}/src/bin.ts`));

function node(...args) {
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

node('packages/compression-lz4/kernel/build.mjs');
node('node_modules/typescript/bin/tsc', '--build', ...packages);
for (const folder of packages) copyFileSync('LICENSE', `${folder}/LICENSE`);

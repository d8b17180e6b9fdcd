// Renews the derived parts of the manifests, and the lock file. Run it after adding a package, entry or dependency.
import { join } from 'node:path';
import { derivedFiles } from './derived.mjs';
import { node, pnpm, root } from './steps.mjs';
import { writeJson } from './workspace.mjs';

const files = derivedFiles();
for (const { path, content } of files) writeJson(join(root, path), content);
pnpm('install', '--no-frozen-lockfile', '--ignore-scripts', '--config.confirmModulesPurge=false');
node('node_modules/@biomejs/biome/bin/biome', 'format', '--write', ...files.map(({ path }) => path));

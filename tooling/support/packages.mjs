import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './files.mjs';

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** `entries` are the public keys of each package's `exports`. */
export const packages = readdirSync(join(root, 'packages')).map((name) => {
  const folder = join(root, 'packages', name);
  const manifest = manifestOf(folder);
  return {
    name,
    folder,
    manifest,
    entries: Object.keys(manifest.exports).filter((key) => !/internal|package\.json/.test(key)),
  };
});

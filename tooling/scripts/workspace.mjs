// What the packages are, from their folders and manifests. The build and the suites start from here.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from './steps.mjs';

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

export const writeJson = (path, content) => writeFileSync(path, `${JSON.stringify(content, null, 2)}\n`);

export const isOurs = (specifier) => specifier.startsWith('@proj/');

/** Whether an entry, by its specifier or the last part of that, is for our own packages only. */
export const isInternal = (entry) => entry.endsWith('internal');

/** The package that a specifier such as `@proj/ipc/node` names. */
export const packageNameOf = (specifier) => /^(@[^/]+\/)?[^/]*/.exec(specifier)[0];

/** Every file under a folder, as a path from it with forward slashes. */
export const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => pattern.test(file))
    .sort();

/** The key `./node` of `exports` is built from `src/node.ts` or `src/node/index.ts`, into `dist/node.js`. */
function describeEntry(folder, manifest, key) {
  const stem = key === '.' ? 'index' : key.slice(2);
  const module = existsSync(join(folder, 'src', `${stem}.ts`)) ? stem : `${stem}/index`;
  return {
    key,
    stem,
    module,
    specifier: posix.join(manifest.name, key),
    source: join(folder, 'src', `${module}.ts`),
    isPublic: !isInternal(stem),
  };
}

function describePackage(name) {
  const folder = join(root, 'packages', name);
  const manifest = manifestOf(folder);
  const allEntries = Object.keys(manifest.exports ?? {})
    .filter((key) => key !== './package.json')
    .map((key) => describeEntry(folder, manifest, key));
  return { name, folder, manifest, allEntries, entries: allEntries.filter(({ isPublic }) => isPublic) };
}

export const packages = readdirSync(join(root, 'packages'))
  .filter((name) => existsSync(join(root, 'packages', name, 'package.json')))
  .map(describePackage);

/** The packages of ours that one has as peers. */
export const layersBelow = ({ manifest }) =>
  packages.filter((other) => manifest.peerDependencies?.[other.manifest.name]);

/** The source file of each specifier. Longer specifiers come first, since tools match an alias as a prefix. */
export const sourceAliases = Object.fromEntries(
  packages
    .flatMap(({ allEntries }) => allEntries)
    .sort((a, b) => b.specifier.length - a.specifier.length)
    .map(({ specifier, source }) => [specifier, source]),
);

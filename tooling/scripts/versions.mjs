// Versions, the bumps between them, and the bumps that the waiting changesets ask for.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** In the order of a version's parts, which is the largest first. */
const BUMPS = ['major', 'minor', 'patch'];

const partsOf = (version) => version.split('.').map(Number);

export const majorOf = (version) => partsOf(version)[0];

/** It is `undefined` for equal versions. */
export const bumpBetween = (earlier, later) => BUMPS.find((_, part) => partsOf(earlier)[part] !== partsOf(later)[part]);

export const largestOf = (bumps) => BUMPS.find((bump) => bumps.includes(bump));

export const isAtLeast = (bump, needed) => largestOf([bump, needed]) === bump;

export function bumped(version, bump) {
  const [major, minor, patch] = partsOf(version);
  return { major: `${major + 1}.0.0`, minor: `${major}.${minor + 1}.0`, patch: `${major}.${minor}.${patch + 1}` }[bump];
}

/** The bumps that the changesets of a checkout ask for one package. */
export function waitingBumps(checkout, packageName) {
  const folder = join(checkout, '.changeset');
  return readdirSync(folder)
    .filter((file) => /(?<!README)\.md$/.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').split(/^---\s*$/m)[1] ?? '')
    .flatMap((frontMatter) => [...frontMatter.matchAll(/^['"](?<name>.+?)['"]: *['"]?(?<bump>\w+)/gm)])
    .filter(({ groups }) => groups.name === packageName)
    .map(({ groups }) => groups.bump);
}

export const tarballName = ({ name, version }) => `${name.slice(1).replace('/', '-')}-${version}.tgz`;

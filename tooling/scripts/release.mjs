// Turns the waiting changesets into a release: versions, changelogs, the README's tarball names, and tarballs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { node, root } from './steps.mjs';
import { bumpBetween, bumped, largestOf, tarballName, waitingBumps } from './versions.mjs';
import { manifestOf, packages, writeJson } from './workspace.mjs';

/**
 * A new version has been tested over today's layers and may use their newest names, so it asks for those. Changesets
 * leaves a peer's range alone while the peer is within it.
 */
function askForTodaysLayers(folder, manifests) {
  const manifest = manifestOf(folder);
  for (const { name, version } of manifests) {
    if (manifest.peerDependencies?.[name]) manifest.peerDependencies[name] = `workspace:^${version}`;
  }
  writeJson(join(folder, 'package.json'), manifest);
}

/** The root package holds all the others, so it takes the largest of their bumps. */
function bumpRoot(bumps) {
  const manifest = manifestOf(root);
  const version = bumped(manifest.version, largestOf(bumps));
  writeJson(join(root, 'package.json'), { ...manifest, version });
  return version;
}

function renameTarballs(moves) {
  const path = join(root, 'README.md');
  let text = readFileSync(path, 'utf8');
  for (const { before, after } of moves) text = text.replaceAll(tarballName(before), tarballName(after));
  writeFileSync(path, text);
}

function refuse(message) {
  console.error(message);
  process.exit(1);
}

const isBumped = ({ manifest }) => largestOf(waitingBumps(root, manifest.name)) !== undefined;

if (process.argv.length > 2) refuse('The release takes no arguments. `npx changeset status` shows what it would do.');
if (!packages.some(isBumped))
  refuse('There is nothing to release: no changeset bumps a package. `npx changeset` adds one.');

node('node_modules/@changesets/cli/bin.js', 'version');
const manifests = packages.map(({ folder }) => manifestOf(folder));
const moves = packages
  .map(({ folder, manifest }) => ({ folder, before: manifest, after: manifestOf(folder) }))
  .filter(({ before, after }) => before.version !== after.version);

for (const { folder } of moves) askForTodaysLayers(folder, manifests);
const version = bumpRoot(moves.map(({ before, after }) => bumpBetween(before.version, after.version)));
renameTarballs(moves);
for (const script of ['manifests', 'build', 'tarballs']) node(`tooling/scripts/${script}.mjs`);

for (const { before, after } of moves) console.log(`${after.name}: ${before.version} → ${after.version}`);
console.log(`\nNow commit and tag:\n  git add -A && git commit -m "Release ${version}" && git tag v${version}`);

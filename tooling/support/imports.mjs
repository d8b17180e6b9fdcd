// The imports among a package's sources, types included, and the faults that they can have.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { filesIn } from '../scripts/workspace.mjs';

export const sourcesOf = (folder) =>
  filesIn(join(folder, 'src'), /\.ts$/).map((file) => ({
    file,
    code: readFileSync(join(folder, 'src', file), 'utf8'),
  }));

/** The examples in doc comments have imports of their own. */
const DOC_LINE = /^ *\* .*/gm;
const SPECIFIER = /(?<=(?:^import|from) ')[^'\n]+(?=';(?: *\/\/.*)?$)|(?<=\bimport\(')[^']+/gm;

/** Each import's `file` and `specifier`. One within the package also has a `target`, the file that it names. */
export const importsOf = (sources) =>
  sources.flatMap(({ file, code }) =>
    (code.replace(DOC_LINE, '').match(SPECIFIER) ?? []).map((specifier) => ({
      file,
      specifier,
      target: specifier.startsWith('.') ? posix.join(file, '..', specifier).replace(/\.js$/, '.ts') : undefined,
    })),
  );

/** Describes a circle for each import that closes one. */
export function circlesIn(imports) {
  const circles = new Set();
  const visited = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) circles.add([...trail.slice(trail.indexOf(file)), file].join(' → '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const own of imports) if (own.file === file && own.target) visit(own.target, [...trail, file]);
  }
  for (const { file } of imports) visit(file, []);
  return [...circles];
}

/** Describes each folder that `floors` leaves out, and each import from a higher floor. */
export function floorFaults(imports, floors) {
  const inner = imports.filter(({ target }) => target);
  const topOf = (file) => file.split('/')[0];
  const levelOf = (file) => (floors.includes(topOf(file)) ? floors.indexOf(topOf(file)) : floors.length);
  const unplaced = inner
    .flatMap(({ file, target }) => [file, target])
    .filter((file) => file.includes('/') && !floors.includes(topOf(file)))
    .map((file) => `${topOf(file)}/ has no floor`);
  const upward = inner
    .filter(({ file, target }) => levelOf(target) > levelOf(file))
    .map(({ file, target }) => `${file} imports ${target}, which is above it`);
  return [...new Set([...unplaced, ...upward])];
}

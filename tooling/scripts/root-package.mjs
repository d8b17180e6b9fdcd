// The root package, which is what installing from git gives, holds a copy of every built package.
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { buildGrpc, GRPC, GRPC_FILE } from './root-grpc.mjs';
import { root } from './steps.mjs';
import { filesIn, packages } from './workspace.mjs';

const targets = new Map(
  packages.flatMap(({ name, allEntries }) => allEntries.map((entry) => [entry.specifier, `${name}/${entry.stem}`])),
);

/** Puts paths in place of the names of what the root package holds. `file` is a path from the root's `dist`. */
function withRelativeImports(code, file) {
  const extension = file.endsWith('.cjs') || file.endsWith('.d.ts') ? 'cjs' : 'js';
  const pathTo = (target) => posix.relative(posix.dirname(file), target).replace(/^(?!\.)/, './');
  return code.replace(/(?<=(?:from |import |import\(|require\()['"])@[\w/-]+/g, (specifier) => {
    if (specifier === GRPC) return pathTo(GRPC_FILE);
    return targets.has(specifier) ? pathTo(`${targets.get(specifier)}.${extension}`) : specifier;
  });
}

/** Points a map at the sources, which the root package ships where they are. */
function withMovedSources(text, name, file) {
  const map = JSON.parse(text);
  const folder = posix.dirname(file);
  const sources = map.sources.map((source) =>
    posix.relative(posix.join('dist', name, folder), posix.join('packages', name, 'dist', folder, source)),
  );
  return JSON.stringify({ ...map, sources });
}

export async function buildRootPackage() {
  for (const { name, folder } of packages) {
    for (const file of filesIn(join(folder, 'dist'), /(?<!\.tsbuildinfo)$/)) {
      const source = join(folder, 'dist', file);
      if (statSync(source).isDirectory()) continue;
      const text = readFileSync(source, 'utf8');
      const target = join(root, 'dist', name, file);
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(
        target,
        file.endsWith('.map') ? withMovedSources(text, name, file) : withRelativeImports(text, `${name}/${file}`),
      );
    }
  }
  await buildGrpc();
  // The command finds its version one folder up.
  const { version } = packages.find(({ name }) => name === 'cli').manifest;
  const manifest = { version, type: 'module', sideEffects: false };
  writeFileSync(join(root, 'dist/package.json'), `${JSON.stringify(manifest)}\n`);
}

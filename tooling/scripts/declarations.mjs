// The declarations stand once, in dist/types, and ES modules and CommonJS share them.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { node } from './steps.mjs';
import { filesIn, packages } from './workspace.mjs';

/**
 * The compiler marks a class that has private members, so that no other type can stand for it. Without the mark, a
 * table is still a `Table` after Vue's `UnwrapRef` has mapped its members, or when it comes from another copy of the
 * package. The line stays, for the sake of the maps.
 */
function dropPrivateMarks(folder) {
  for (const file of filesIn(folder, /\.d\.ts$/)) {
    const path = join(folder, file);
    writeFileSync(path, readFileSync(path, 'utf8').replaceAll('#private;', '// Has private members.'));
  }
}

/** Compiles the declarations and their maps, which is also the strict type check. */
export function buildDeclarations() {
  // These come first, because the compiler finds one package from another through them.
  for (const { folder, allEntries } of packages) {
    mkdirSync(join(folder, 'dist/types'), { recursive: true });
    // An ES module may import CommonJS under every setting of the compiler, but not the other way round.
    writeFileSync(join(folder, 'dist/types/package.json'), '{ "type": "commonjs" }\n');
    for (const { stem, module } of allEntries) {
      for (const extension of ['d.ts', 'd.cts']) {
        writeFileSync(join(folder, 'dist', `${stem}.${extension}`), `export * from './types/${module}.js';\n`);
      }
    }
  }
  node('node_modules/typescript/bin/tsc', '--build', ...packages.map(({ folder }) => folder));
  for (const { folder } of packages) dropPrivateMarks(join(folder, 'dist/types'));
}

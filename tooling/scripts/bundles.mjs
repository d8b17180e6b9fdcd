// Joins a package's sources into one file per entry, plus chunks for the code that entries share.
import { basename, join } from 'node:path';
import { build } from 'rolldown';
import { inlineNumbers } from './inline-numbers.mjs';
import { writeNotices } from './notices.mjs';
import { pureTopLevel } from './pure.mjs';
import { unusedMembers } from './unused-members.mjs';
import { packageNameOf } from './workspace.mjs';

/**
 * The main and internal entries load together, so all of their code goes into one chunk. Node resolves each file's
 * imports anew, and this takes about a quarter off the time to import @proj/ipc.
 */
function chunksOf({ index, internal }) {
  if (internal) return { groups: [{ name: 'shared', test: (id) => id === index || id === internal }] };
  // Importing the binding of libzstd runs code, so bundlers can drop it only with a whole file of ours.
  return { groups: [{ name: 'shared', test: /src[\\/]libzstd/ }], includeDependenciesRecursively: false };
}

function bundle({ folder, manifest }, { input, format, plugins = [] }) {
  const extension = format === 'cjs' ? 'cjs' : 'js';
  // What the sources import from `devDependencies` is inlined.
  const installed = { ...manifest.dependencies, ...manifest.peerDependencies };
  return build({
    cwd: folder,
    input,
    plugins: [unusedMembers(folder), ...plugins],
    preserveEntrySignatures: 'allow-extension',
    external: (specifier) => specifier.startsWith('node:') || packageNameOf(specifier) in installed,
    // For Node, the bundler translates `import.meta.url`.
    platform: format === 'cjs' ? 'node' : 'neutral',
    resolve: {
      mainFields: ['module', 'main'],
      // We use only its Builder. In its JavaScript an enum is a statement, which no application could drop.
      alias: { flatbuffers: 'flatbuffers/ts/builder.ts' },
    },
    experimental: { attachDebugInfo: 'none' },
    // Any warning fails the build, and this one says only that the machine is busy.
    checks: { bundlerTimings: false },
    onLog: (level, log, report) => report(level === 'warn' ? 'error' : level, log),
    output: {
      dir: join(folder, 'dist'),
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `shared-[hash].${extension}`,
      codeSplitting: chunksOf(input),
      minifyInternalExports: false,
      // Node reads short, pure ASCII files soonest. Editors show the comments of the declarations.
      charset: 'ascii',
      comments: { jsdoc: false },
      // Jest refuses `import()` in CommonJS.
      dynamicImportInCjs: false,
      sourcemap: true,
      sourcemapPathTransform: (path) => path.replace(/^.*node_modules[\\/]/, '../node_modules/'),
    },
  });
}

/** Builds the entries as ES modules and as CommonJS, and the commands as ES modules. */
export async function buildBundles(own) {
  const entries = Object.fromEntries(own.allEntries.map(({ stem, source }) => [stem, source]));
  const commands = Object.values(own.manifest.bin ?? {}).map((path) => basename(path, '.js'));
  const builds = commands.map((stem) => ({ input: { [stem]: `src/${stem}.ts` }, format: 'esm' }));
  if (own.allEntries.length) {
    builds.push(
      { input: entries, format: 'esm', plugins: [inlineNumbers, pureTopLevel] },
      { input: entries, format: 'cjs' },
    );
  }
  const results = await Promise.all(builds.map((options) => bundle(own, options)));
  writeNotices(join(own.folder, 'dist'), results);
}

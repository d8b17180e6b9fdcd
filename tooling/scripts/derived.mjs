// The parts of manifests that follow from each package's keys of `exports` and its dependencies.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { GRPC } from './root-grpc.mjs';
import { root } from './steps.mjs';
import { isOurs, manifestOf, packages } from './workspace.mjs';

const dependenciesOf = (manifest, field) => Object.entries(manifest[field] ?? {});

/** The fields that lead to entries, each given as its key in `exports` and its built path with no extension. */
function entryFields(entries) {
  const main = entries.find(({ key }) => key === '.');
  const subPaths = entries.filter((entry) => entry !== main);
  // The compiler finds the declarations beside each file. Where `require` can load an ES module it gets that
  // one, so that a process holds one copy of the package.
  const conditions = (path) => ({ 'module-sync': `${path}.js`, require: `${path}.cjs`, default: `${path}.js` });
  return {
    exports: {
      ...Object.fromEntries(entries.map(({ key, path }) => [key, conditions(path)])),
      './package.json': './package.json',
    },
    // The rest is for tools that do not read `exports`, such as TypeScript with `module: commonjs`.
    main: main && `${main.path}.cjs`,
    types: main && `${main.path}.d.cts`,
    typesVersions: subPaths.length
      ? { '*': Object.fromEntries(subPaths.map(({ key, path }) => [key.slice(2), [`${path}.d.cts`]])) }
      : undefined,
  };
}

function packageManifest({ manifest, allEntries }) {
  return {
    ...manifest,
    files: ['dist', 'src', 'CHANGELOG.md', '!**/*.tsbuildinfo'],
    ...entryFields(allEntries.map(({ key, stem }) => ({ key, path: `./dist/${stem}` }))),
  };
}

function packageTsconfig({ folder, manifest }) {
  const path = join(folder, 'tsconfig.json');
  const references = dependenciesOf(manifest, 'peerDependencies')
    .filter(([name]) => isOurs(name))
    .map(([name]) => ({ path: name.replace('@proj', '..') }));
  return {
    extends: '../../tooling/tsconfig.base.json',
    ...(existsSync(path) && JSON.parse(readFileSync(path, 'utf8'))),
    references: references.length ? references : undefined,
  };
}

function rootManifest() {
  const entries = packages.flatMap(({ name, entries: own }) =>
    own.map(({ key, stem }) => ({ key: `./${posix.join(name, key)}`, path: `./dist/${name}/${stem}` })),
  );
  const isHeld = (name) => isOurs(name) || name === GRPC;
  const outside = (field) =>
    Object.fromEntries(
      packages.flatMap(({ manifest }) => dependenciesOf(manifest, field)).filter(([name]) => !isHeld(name)),
    );
  return {
    ...manifestOf(root),
    ...entryFields(entries),
    dependencies: outside('dependencies'),
    peerDependencies: outside('peerDependencies'),
    peerDependenciesMeta: outside('peerDependenciesMeta'),
  };
}

function toolingManifest() {
  const manifest = manifestOf(join(root, 'tooling'));
  const ours = packages.filter(({ entries }) => entries.length).map((own) => [own.manifest.name, 'workspace:^']);
  const outside = dependenciesOf(manifest, 'devDependencies').filter(([name]) => !isOurs(name));
  return { ...manifest, devDependencies: Object.fromEntries([...ours, ...outside]) };
}

/** Each file that has derived parts, with the content that it should have. */
export const derivedFiles = () => [
  ...packages.flatMap((own) => [
    { path: `packages/${own.name}/package.json`, content: packageManifest(own) },
    { path: `packages/${own.name}/tsconfig.json`, content: packageTsconfig(own) },
  ]),
  { path: 'package.json', content: rootManifest() },
  { path: 'tooling/package.json', content: toolingManifest() },
];

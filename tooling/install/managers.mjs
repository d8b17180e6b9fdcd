// The package managers, and how the README's commands are run with each.
import { chmodSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { PNPM } from '../scripts/steps.mjs';
import { pages } from '../support/docs.mjs';
import { BUN, emptyProject, project, run, shell } from './projects.mjs';

/** `add` installs, and `node` runs a program that finds what was installed. */
export const MANAGERS = [
  { name: 'npm', add: 'npm install', node: 'node' },
  { name: 'pnpm', spec: PNPM, binary: 'bin/pnpm.cjs', add: 'pnpm add', node: 'node' },
  { name: 'Yarn 1', spec: 'yarn@1', binary: 'bin/yarn.js', add: 'yarn add', node: 'node' },
  { name: 'Yarn 4', spec: '@yarnpkg/cli-dist@4', binary: 'bin/yarn.js', add: 'yarn add', node: 'yarn node' },
  { name: 'Bun', spec: BUN, binary: 'bin/bun', add: 'bun add', node: 'node' },
];

const environments = new Map();

/** Installs a manager, once. Gives the environment in which it is on the path and reports to nobody. */
function environmentOf({ name, spec, binary, add }) {
  if (!spec) return {};
  if (environments.has(name)) return environments.get(name);
  const cwd = project([spec]);
  const path = join(cwd, 'node_modules', spec.replace(/(?<=.)@.*/, ''), binary);
  const commands = mkdtempSync(join(cwd, 'bin-'));
  chmodSync(path, 0o755);
  symlinkSync(path, join(commands, add.split(' ')[0]));
  const registry = run(cwd, 'npm', 'config', 'get', 'registry').trim();
  // Yarn has a registry of its own by default, and would take a tarball of the same name from an earlier run's cache.
  const yarn = {
    'Yarn 1': { YARN_REGISTRY: registry, YARN_CACHE_FOLDER: join(cwd, 'cache'), YARN_DISABLE_SELF_UPDATE_CHECK: '1' },
    'Yarn 4': {
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_GLOBAL_FOLDER: join(cwd, 'cache'),
      YARN_ENABLE_TELEMETRY: '0',
    },
  };
  const bun = { BUN_INSTALL_CACHE_DIR: join(cwd, 'cache'), DO_NOT_TRACK: '1' };
  environments.set(name, { PATH: commands + delimiter + process.env.PATH, ...bun, ...yarn[name] });
  return environments.get(name);
}

/** A project with nothing installed, whose manager looks for `@proj` at `url`. `sh` runs a script in it. */
export function projectOf(manager, url, prefix) {
  const cwd = emptyProject(prefix);
  writeFileSync(join(cwd, '.npmrc'), `@proj:registry=${url}/\n`);
  const yarnSettings = { unsafeHttpWhitelist: ['127.0.0.1'], npmScopes: { proj: { npmRegistryServer: url } } };
  if (manager.name === 'Yarn 4') writeFileSync(join(cwd, '.yarnrc.yml'), JSON.stringify(yarnSettings));
  return { cwd, sh: (script) => shell(cwd, script, environmentOf(manager)) };
}

/** The first block of a page in this language that has this text. */
export function blockOf(page, language, text = '') {
  const { blocks } = pages.find(({ path }) => path === page);
  return blocks.find((block) => block.language === language && block.code.includes(text)).code;
}

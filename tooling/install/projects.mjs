// Projects outside this checkout, which get the packages as a new user does. Everything starts from the last commit.
import { execFile, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect } from 'vitest';
import { tarballName } from '../scripts/versions.mjs';
import { copySamples } from '../support/docs.mjs';
import { fixturePath, root, scratch } from '../support/files.mjs';
import { manifestOf } from '../support/packages.mjs';

const [folder, remove] = scratch();
afterAll(remove);

// What `npm test` put in the environment would point npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD|NODE_PATH|NODE_ENV)/.test(name),
  ),
);

/** The suite's own time-out cannot interrupt a synchronous call. */
const TIME_LIMIT = { timeout: 600_000, killSignal: 'SIGKILL' };

/** Runs a command that must succeed, and returns its output. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8', ...TIME_LIMIT });
  expect(status, `${command} ${args.join(' ')}\n${error ?? ''}${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** As `run`, for a script. Servers in this process go on answering meanwhile. */
export async function shell(cwd, script, variables) {
  const options = { cwd, env: { ...env, ...variables }, ...TIME_LIMIT };
  try {
    return (await promisify(execFile)('bash', ['-e', '-c', script], options)).stdout;
  } catch (error) {
    throw new Error(`${error.message}${error.stdout}`);
  }
}

export const node = (cwd, ...args) => run(cwd, process.execPath, ...args);

export function clone() {
  const cwd = fs.mkdtempSync(join(folder, 'clone-'));
  run(cwd, 'git', 'clone', '--quiet', root, '.');
  return cwd;
}

export const packTarballs = () => run(clone(), 'npm', 'run', 'tarballs', '--', join(folder, 'tarballs'));

export const tarball = (name) => join(folder, 'tarballs', tarballName(manifestOf(join(root, 'packages', name))));

/** A clone in which a release has been made, of these bumps by package and of no waiting changeset. */
export function releaseOnClone(bumps, ...args) {
  const cwd = clone();
  const changesets = join(cwd, '.changeset');
  for (const file of fs.readdirSync(changesets)) if (file.endsWith('.md')) fs.rmSync(join(changesets, file));
  const lines = Object.entries(bumps).map(([name, bump]) => `'@proj/${name}': ${bump}\n`);
  fs.writeFileSync(join(changesets, 'trial.md'), `---\n${lines.join('')}---\n\nA trial.\n`);
  run(cwd, 'npm', 'run', 'release', '--', ...args);
  return cwd;
}

const { platform, arch } = process;
/** Bun's own package only runs a script that fetches this one. */
export const BUN = `@oven/bun-${platform}-${arch.replace('arm64', 'aarch64')}@1`;

/** A new project with nothing installed. It has some sample files, and `programs/`, which import through `prefix`. */
export function emptyProject(prefix = '@proj/') {
  const cwd = fs.mkdtempSync(join(folder, 'project-'));
  fs.writeFileSync(join(cwd, 'package.json'), '{}');
  copySamples(cwd);
  for (const file of ['pandas-lz4.feather', 'pandas-zstd.feather']) fs.copyFileSync(fixturePath(file), join(cwd, file));
  const programs = join(root, 'tooling/install/programs');
  for (const file of fs.readdirSync(programs)) {
    fs.writeFileSync(join(cwd, file), fs.readFileSync(join(programs, file), 'utf8').replaceAll('@proj/', prefix));
  }
  return cwd;
}

/** A new project in which npm has installed these. */
export function project(specs, prefix) {
  const cwd = emptyProject(prefix);
  // Only a git dependency needs a script run. The tools bring their binaries in packages of their own.
  const scripts = specs.some((spec) => spec.startsWith('git+')) ? [] : ['--ignore-scripts'];
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', ...scripts, ...specs);
  return cwd;
}

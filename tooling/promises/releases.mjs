// The released commits, and how to build one again.
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/files.mjs';

/** Add the commit of each release. */
export const RELEASES = ['aaff33d', '26f95b5'];

/** Checks a commit out into an empty folder and builds it. Its `tooling` can then import its packages. */
export function buildRelease(commit, folder) {
  const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: 'pipe' });
  try {
    run(root, 'git', 'archive', `--output=${join(folder, 'release.tar')}`, commit);
  } catch (cause) {
    throw new Error(`the history lacks the release ${commit}: run git fetch --unshallow`, { cause });
  }
  run(folder, 'tar', '-xf', 'release.tar');
  run(folder, process.execPath, 'tooling/scripts/setup.mjs', '@proj/arrow');
  mkdirSync(join(folder, 'tooling/node_modules'), { recursive: true });
  symlinkSync(join(folder, 'packages'), join(folder, 'tooling/node_modules/@proj'));
}

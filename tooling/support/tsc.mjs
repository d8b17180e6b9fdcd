import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from './files.mjs';

/** Checks files under `strict`, the packages' declarations included. Returns the compiler's complaints. */
export function typeCheck(cwd, files, flags = '--module nodenext') {
  const args = [
    join(root, 'node_modules/typescript/bin/tsc'),
    ...`--ignoreConfig --noEmit --strict --target es2022 ${flags}`.split(' '),
    ...files,
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  return status === 0 ? '' : `exit ${status}\n${stdout}${stderr}`;
}

/**
 * Gives a function from each of these modules to its complaints. Most of a check goes to the declarations, so one run
 * checks them all, and each gets a run of its own only if that one fails.
 */
export function typeCheckEach(cwd, files) {
  let together;
  return (file) => {
    together ??= typeCheck(cwd, files);
    return together && typeCheck(cwd, [file]);
  };
}

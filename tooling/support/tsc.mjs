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

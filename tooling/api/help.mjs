import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../scripts/steps.mjs';

/** What the built command prints for `--help`, which is its API. */
export const helpText = () =>
  execFileSync(process.execPath, [join(root, 'packages/cli/dist/bin.js'), '--help'], { encoding: 'utf8' });

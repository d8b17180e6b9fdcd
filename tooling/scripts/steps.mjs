import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Runs a command in the repository's root, and ends this process if it fails. */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

export const node = (...args) => run(process.execPath, args);

export const PNPM = 'pnpm@10.34.9';

/** Runs pnpm, which npx brings. Standard output stays free for what the caller prints. */
export const pnpm = (...args) =>
  run('npx', ['--yes', PNPM, '--loglevel=error', ...args], {
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });

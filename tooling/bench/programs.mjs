// Finds the other runtimes that the benchmark measures.
import { spawnSync } from 'node:child_process';

/** The command that a variable names, or else `usual`. It prints the version, or that there is none. */
export function findProgram(variable, usual) {
  const command = process.env[variable] ?? usual;
  const { status, stdout } = spawnSync(command, ['--version'], { encoding: 'utf8' });
  if (status === 0) {
    console.log(`\n${usual}: ${stdout.trim()}`);
    return command;
  }
  console.log(`\n${usual} is not measured: install it, or set ${variable}.`);
  return undefined;
}

// Starts other people's servers on loopback. PYTHON names an interpreter that has pyarrow and roapi, and `go`,
// `java` and `mvn` are on the PATH.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { javaArguments } from '../java/maven.mjs';
import { root } from '../scripts/steps.mjs';

const here = join(root, 'tooling/flight');
export const python = process.env.PYTHON ?? 'python3';

/** Resolves once the server has printed its port. */
async function start(command, args, origin, spawnOptions) {
  const child = spawn(command, [...args, '--tied'], spawnOptions);
  let complaints = '';
  child.stderr.on('data', (chunk) => {
    complaints += chunk;
  });
  const exit = once(child, 'close');
  const [port] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    exit.then(() => Promise.reject(new Error(`${command} did not start:\n${complaints}`))),
  ]);
  return {
    url: `${origin}:${port}`,
    port,
    pid: child.pid,
    async kill() {
      child.kill('SIGKILL');
      await exit;
    },
  };
}

/** The options are the flags of server.py. */
export function startPyarrow({ host = '127.0.0.1', ...flags } = {}) {
  const args = Object.entries({ host, ...flags }).map(([name, value]) =>
    value === true ? `--${name}` : `--${name}=${value}`,
  );
  return start(python, [join(here, 'server.py'), ...args], `${flags.tls ? 'grpc+tls' : 'grpc'}://${host}`);
}

/** The first build fetches the modules of go.sum and takes about two minutes. Go's cache keeps later ones short. */
export async function startSqlite() {
  const binary = join(root, '.cache/flight/sql-server');
  const go = (args, env) => promisify(execFile)('go', args, { cwd: join(here, 'sql-server'), env });
  const local = { ...process.env, GOTOOLCHAIN: 'local', CGO_ENABLED: '0' };
  // Telemetry can be turned off only in a configuration folder. The build gets its own, with the user's other settings.
  const GOENV = (await go(['env', 'GOENV'], local)).stdout.trim();
  const env = { ...local, GOENV, XDG_CONFIG_HOME: join(root, '.cache/flight/config') };
  if (process.platform === 'linux') await go(['telemetry', 'off'], env);
  await go(['build', '-mod=readonly', '-buildvcs=false', '-o', binary, '.'], env);
  return start(binary, [], 'grpc://127.0.0.1');
}

/** Arrow Java's example of Flight SQL, with a Derby database of its own. */
export async function startDerby() {
  const cwd = mkdtempSync(join(tmpdir(), 'arrow-derby-'));
  const server = await start('java', await javaArguments('flight-sql', 'Server.java'), 'grpc://127.0.0.1', { cwd });
  return { ...server, kill: () => server.kill().finally(() => rmSync(cwd, { recursive: true })) };
}

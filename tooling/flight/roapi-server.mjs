// Starts ROAPI, which is DataFusion behind arrow-rs's Flight SQL, on loopback. It lies beside the interpreter PYTHON.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { tableToIPC } from '@proj/ipc';
import { python } from './servers.mjs';

const ANY_PORT = '127.0.0.1:0';

/** Serves each table under its name. */
export async function startRoapi(tables) {
  const script = 'import sysconfig; print(sysconfig.get_path("scripts"))';
  const binary = join(execFileSync(python, ['-c', script], { encoding: 'utf8' }).trim(), 'roapi');
  const cwd = mkdtempSync(join(tmpdir(), 'arrow-roapi-'));
  const args = ['--addr-http', ANY_PORT, '--addr-postgres', ANY_PORT, '--addr-flight-sql', ANY_PORT];
  for (const [name, table] of Object.entries(tables)) {
    writeFileSync(join(cwd, `${name}.arrow`), tableToIPC(table, { format: 'file' }));
    args.push('--table', `${name}=${name}.arrow`);
  }
  // With no other variables, it finds no cloud's credentials and no collector of traces.
  const child = spawn(binary, args, { cwd, env: { RUST_LOG: 'info' }, stdio: ['ignore', 'ignore', 'pipe'] });
  const exit = once(child, 'close').finally(() => rmSync(cwd, { recursive: true }));
  const kill = async () => {
    child.kill('SIGKILL');
    await exit;
  };
  process.once('exit', () => child.kill('SIGKILL'));

  const log = [];
  const listening = new Promise((resolve) => {
    createInterface(child.stderr).on('line', (line) => {
      log.push(line);
      const address = /(127\.0\.0\.1:\d+).*FlightSQL/i.exec(line)?.[1];
      if (address) resolve(address);
    });
  });
  const failure = exit.then(() => Promise.reject(new Error(`ROAPI did not start:\n${log.join('\n')}`)));
  return { url: `grpc://${await Promise.race([listening, failure])}`, kill };
}

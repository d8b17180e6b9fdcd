// libzstd's binding is one to a process, and writes garbage once it has been started twice.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../../tooling/support/files.mjs';

/** Runs a program in which `first` and `second` are two copies of `loadZstd`, and returns the lines that it prints. */
function linesOf(program) {
  const source = `
    import { setTimeout } from 'node:timers/promises';
    import { init } from '@bokuweb/zstd-wasm';
    import { loadZstd as second } from './dist/wasm.cjs';
    import { loadZstd as first } from './dist/wasm.js';
    // A second start resolves at once, and does its harm a little later.
    const settle = () => setTimeout(200);
    function print(codec) {
      try {
        console.log(codec.decompress(codec.compress(Uint8Array.of(1, 2, 3)), 3).join(''));
      } catch (error) {
        console.log(error.code, error.message);
      }
    }
    ${program}`;
  const cwd = join(root, 'packages/compression-zstd');
  return `${execFileSync(process.execPath, ['--input-type=module', '-e', source], { cwd })}`.trim().split('\n');
}

test('two copies of the package share it, one after the other', () => {
  const program = 'const a = await first(); print(a); const b = await second(); await settle(); print(a); print(b);';
  expect(linesOf(program)).toEqual(['123', '123', '123']);
});

test('two copies share it when they load at once', () => {
  const program = `
    const codecs = await Promise.all([first, second].map((load) => load().then((codec) => (print(codec), codec))));
    await settle();
    codecs.forEach(print);`;
  expect(linesOf(program)).toEqual(['123', '123', '123', '123']);
});

test('a binding that the application has started and used is left running', () => {
  const program = `
    await init();
    (await import('@bokuweb/zstd-wasm')).compress(new Uint8Array(1));
    const codec = await first();
    await settle();
    print(codec);`;
  expect(linesOf(program)).toEqual(['123']);
});

test('a later start by the application gives an error, and no bad frame', () => {
  const program = `
    const codec = await first();
    print(codec);
    await init();
    for (let tries = 0; tries < 50; tries++) {
      try { codec.compress(new Uint8Array(1)); } catch { break; }
      await settle();
    }
    print(codec);`;
  expect(linesOf(program)).toEqual(['123', expect.stringMatching(/^invalid-state .*started twice: call loadZstd/)]);
});

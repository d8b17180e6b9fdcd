// Compiles the kernel and inlines it as src/kernel-binary.ts, which is not committed.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';

// The compiler is WebAssembly too, and would be done before V8 had optimized it.
setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering');

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const target = here('../src/kernel-binary.ts');
const isCurrent = (source) => statSync(here(source)).mtimeMs < statSync(target).mtimeMs;

if (!existsSync(target) || !['blocks.ts', 'build.mjs'].every(isCurrent)) {
  const asc = await import('assemblyscript/asc');
  const flags = '-O3 --runtime stub --enable simd --noAssert --importMemory --noExportMemory --outFile kernel.wasm';
  let binary;
  const { error, stderr } = await asc.main(['blocks.ts', ...flags.split(' ')], {
    readFile: (name) => (name === 'blocks.ts' ? readFileSync(here(name), 'utf8') : null),
    writeFile: (_, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`the LZ4 kernel does not compile:\n${stderr}`);
  const base64 = Buffer.from(binary).toString('base64');
  writeFileSync(target, `// Built from kernel/blocks.ts.\nexport const KERNEL: string =\n  '${base64}';\n`);
}

// Compiles src/decoder as the kernel, and inlines it as src/kernel-binary.ts, which is not committed.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';

// The compiler is WebAssembly too, and would be done before V8 had optimized it.
setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering');

const folder = fileURLToPath(new URL('..', import.meta.url));
const target = join(folder, 'src/kernel-binary.ts');
const FLAGS = [
  '-O3 --runtime stub --enable simd --noAssert --uncheckedBehavior always --use abort=',
  '--lowMemoryUnused --importMemory --noExportMemory --outFile kernel.wasm',
];
/** The size of the largest helper that the inner loops call, in Binaryen's units. */
const INLINED_SIZE = 150;

/** The compiler adds `.ts` to what an import names. */
function readSource(name) {
  const file = join(folder, name.replace('.js.ts', '.ts').replace('src/decoder/machine', 'kernel/machine'));
  return existsSync(file) ? readFileSync(file, 'utf8') : null;
}

async function compile() {
  const asc = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(['kernel/exports.ts', ...FLAGS.join(' ').split(' ')], {
    readFile: readSource,
    writeFile: (_, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`the ZSTD kernel does not compile:\n${stderr}`);
  return binary;
}

/** TypeScript does not allow AssemblyScript's `@inline` on a function, so a second pass inlines by size. */
async function inlineHelpers(binary) {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, MutableGlobals } = binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setLowMemoryUnused(true);
  binaryen.setFlexibleInlineMaxSize(INLINED_SIZE);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.optimize();
  return module.emitBinary();
}

const sources = ['kernel', 'src/decoder'].flatMap((name) =>
  readdirSync(join(folder, name)).map((file) => join(folder, name, file)),
);
sources.push(join(folder, 'src/memory-map.ts'));
if (!existsSync(target) || sources.some((source) => statSync(source).mtimeMs >= statSync(target).mtimeMs)) {
  const base64 = Buffer.from(await inlineHelpers(await compile())).toString('base64');
  writeFileSync(target, `// Built by kernel/build.mjs.\nexport const KERNEL: string =\n  '${base64}';\n`);
}

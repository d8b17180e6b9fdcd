import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** A minified browser bundle of `source`: its code, its gzipped size, and the bytes that each file adds. */
export async function bundle(source, options) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: source, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    metafile: true,
    write: false,
    logLevel: 'error',
    ...options,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).map(([file, { bytesInOutput }]) => [
    file,
    bytesInOutput,
  ]);
  return {
    code: outputFiles[0].text,
    size: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    files: new Map(inputs.filter(([, bytes]) => bytes)),
  };
}

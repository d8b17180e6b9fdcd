// Builds every package: the LZ4 kernel, then TypeScript, which is also the strict type check.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { node, root } from './steps.mjs';

const names = readdirSync(join(root, 'packages'));
node('packages/compression-lz4/kernel/build.mjs');
node('node_modules/typescript/bin/tsc', '--build', ...names.map((name) => `packages/${name}`));

// The root package holds a copy of them all, with relative imports in place of package names.
rmSync(join(root, 'dist'), { recursive: true, force: true });
for (const name of names) {
  const folder = join(root, 'packages', name);
  copyFileSync(join(root, 'LICENSE'), join(folder, 'LICENSE'));
  const files = readdirSync(join(folder, 'dist'), { recursive: true }).map((file) => file.replaceAll('\\', '/'));
  for (const file of files.filter((own) => /\.(js|d\.ts)$/.test(own))) {
    const code = readFileSync(join(folder, 'dist', file), 'utf8').replace(
      /(from |import\()(['"])@proj\/([\w-]+)(?:\/(\w+))?\2/g,
      (_, lead, quote, other, entry = 'index') =>
        `${lead}${quote}${posix.relative(posix.dirname(`${name}/${file}`), `${other}/${entry}.js`)}${quote}`,
    );
    const target = join(root, 'dist', name, file);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, code);
  }
}
// The command finds its version one folder up.
const { version } = JSON.parse(readFileSync(join(root, 'packages/cli/package.json'), 'utf8'));
writeFileSync(join(root, 'dist/package.json'), `${JSON.stringify({ version, type: 'module', sideEffects: false })}\n`);

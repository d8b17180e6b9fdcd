// Builds every package from nothing, so that no file of a renamed source is left to ship.
import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildBundles } from './bundles.mjs';
import { buildDeclarations } from './declarations.mjs';
import buildKernels from './kernels.mjs';
import { buildRootPackage } from './root-package.mjs';
import { root } from './steps.mjs';
import { packages } from './workspace.mjs';

for (const { folder } of [...packages, { folder: root }])
  rmSync(join(folder, 'dist'), { recursive: true, force: true });
for (const { folder } of packages) copyFileSync(join(root, 'LICENSE'), join(folder, 'LICENSE'));

buildKernels();
buildDeclarations();
await Promise.all(packages.map(buildBundles));
await buildRootPackage();

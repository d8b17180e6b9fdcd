// Packs every package into a folder: `tarballs` by default. pnpm turns `workspace:` ranges into versions.
import { resolve } from 'node:path';
import { pnpm } from './steps.mjs';

pnpm(
  '--filter=./packages/*',
  'pack',
  `--pack-destination=${resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? 'tarballs')}`,
);

// Installs and builds. Arguments name the only projects to install beside the packages.
import { pnpm } from './steps.mjs';

// As `prepare` under pnpm, the install has just been done.
const isInstalled =
  process.env.npm_lifecycle_event === 'prepare' && process.env.npm_config_user_agent?.startsWith('pnpm');
const projects = process.argv.slice(2);
const filters = projects.length ? ['@proj/arrow', './packages/*', ...projects].map((name) => `--filter=${name}`) : [];
if (!isInstalled)
  pnpm('install', '--frozen-lockfile', '--ignore-scripts', '--config.confirmModulesPurge=false', ...filters);
await import('./build.mjs');

// Runs the example, or shows the file that the user named.
import { join } from 'node:path';
import { node, root, run } from './steps.mjs';

const [file, ...flags] = process.argv.slice(2);
if (file) {
  // npm runs scripts in the root, but the path is meant from where the user stands.
  const show = (...args) =>
    run(process.execPath, [join(root, 'packages/cli/dist/bin.js'), ...args], { cwd: process.env.INIT_CWD });
  if (file !== '-') {
    show('info', file);
    console.log();
  }
  show('head', file, ...flags);
} else {
  node('examples/main.mjs');
}

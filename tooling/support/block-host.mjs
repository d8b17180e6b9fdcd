// Runs the module that each message names, from that module's folder.
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';

const home = process.cwd();

process.on('message', async (file) => {
  process.chdir(dirname(file));
  await import(pathToFileURL(file));
  process.chdir(home);
  process.send('done');
});

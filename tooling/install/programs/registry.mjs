// Starts Verdaccio on loopback with no uplink, and tells the parent process its port.
import { resolve } from 'node:path';
import { runServer } from 'verdaccio';

const app = await runServer({
  self_path: resolve('verdaccio.yaml'),
  storage: resolve('storage'),
  uplinks: {},
  packages: { '**': { access: '$all', publish: '$all' } },
  max_body_size: '50mb',
  web: { enable: false },
  log: { type: 'stdout', level: 'fatal' },
});
const server = app.listen(0, '127.0.0.1', () => process.send(server.address().port));

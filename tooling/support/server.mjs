import { once } from 'node:events';
import { createServer } from 'node:http';

/** Serves on loopback. Returns the base URL, and the function that stops the server. */
export async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return [`http://127.0.0.1:${server.address().port}`, () => server.close().closeAllConnections()];
}

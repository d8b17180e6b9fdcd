import { expect } from 'vitest';
import { flightData, mockServer, numbers } from '../../packages/flight/test/mock.mjs';

/** A project's Flight client reads from a server in this process. `node` runs a program of that project. */
export async function expectFlight(node) {
  const { url } = await mockServer({ DoGet: () => flightData(numbers(1, 2)) });
  expect(await node(`flight.mjs ${url}`)).toBe('[{"n":1},{"n":2}]\n');
}

// What the cases read, from the server of page-server.mjs.
async function request(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path}: status ${response.status}`);
  return response;
}

const bytesAt = async (path) => new Uint8Array(await (await request(path)).arrayBuffer());

export const load = (name) => bytesAt(`/inputs/${name}`);
export const loadRows = async (name) => (await request(`/inputs/${name}`)).json();
export const fixture = (name) => bytesAt(`/fixtures/${name}`);
export const fixtureNames = await (await request('/fixture-names')).json();

// What the cases read, from disk. A page gets inputs-page.mjs in its place.
export { fixture, fixtureNames } from '../support/files.mjs';
export { load, loadRows } from './data.mjs';

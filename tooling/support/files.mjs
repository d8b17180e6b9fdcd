import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lz4 } from '@proj/compression-lz4';
import { zstd } from '@proj/compression-zstd';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const codecs = [lz4, zstd];

export const fixturePath = (name) => join(root, 'test-fixtures', name);
export const fixture = (name) => new Uint8Array(readFileSync(fixturePath(name)));
export const fixtureNames = readdirSync(fixturePath('')).filter((name) => /\.(arrows?|feather)$/.test(name));
export const expectedOf = (name) => JSON.parse(readFileSync(fixturePath(`expected/${name}.json`), 'utf8'));

/** Returns a new folder, and the function that removes it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'arrow-test-'));
  return [folder, () => rmSync(folder, { recursive: true, force: true })];
}

/** The content of a file in test-fixtures/frames, by the first word of its name. */
export function sample(name) {
  const text = Buffer.from(Array.from({ length: 12000 }, (_, i) => `${(i * i) % 1009} bottles, `).join(''));
  if (name.startsWith('text')) return text;
  if (name.startsWith('long')) return Buffer.alloc(5e6, text.subarray(0, 1000));
  let state = 1;
  const noise = Buffer.alloc(66000).map(() => {
    state = (Math.imul(state, 1103515245) + 12345) & 0x7fffffff;
    return state >> 16;
  });
  return Buffer.concat([noise, noise.subarray(30000, 50000)]);
}

/** A seeded source of integers below `limit`. */
export function random(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

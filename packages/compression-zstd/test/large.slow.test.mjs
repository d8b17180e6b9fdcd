import { createCipheriv } from 'node:crypto';
import { zstd } from '@proj/compression-zstd';
import { zstd as js } from '@proj/compression-zstd/js';
import { loadZstd } from '@proj/compression-zstd/wasm';
import { expect, test } from 'vitest';
import { sample } from '../../../tooling/support/files.mjs';
import { framed, match, raw, rle } from './frames.mjs';

const MIB = 2 ** 20;
const loaded = await loadZstd({ level: 1 });
const same = (a, b) => expect(Buffer.compare(a, b)).toBe(0);
const noise = (size) => createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(size));

test('a frame that takes over 256 MiB gives the right values', () => {
  const content = Buffer.concat([noise(257 * MIB), Buffer.alloc(2 * MIB, Buffer.of(7, 0, 0, 0)), sample('text')]);
  const frame = loaded.compress(content);
  expect(frame.length).toBeGreaterThan(256 * MIB);
  for (const codec of [zstd, js]) same(codec.decompress(frame, content.length), content);
});

test('one frame of over 512 MiB is read, with a match from its start', () => {
  const start = noise(34);
  const before = 34 + 520 * MIB;
  const frame = framed(raw(start), ...Array(520 * 8).fill(rle(7, MIB / 8)), match(before));
  for (const codec of [zstd, js, loaded])
    expect([...codec.decompress(frame, before + 34).subarray(before - 1)]).toEqual([7, ...start]);
});

test('loadZstd writes a buffer of over 512 MiB', () => {
  const content = Buffer.alloc(513 * MIB + 5, noise(1001));
  same(zstd.decompress(loaded.compress(content), content.length), content);
});

import { readdirSync } from 'node:fs';
import { zstd } from '@proj/compression-zstd';
import { loadZstd } from '@proj/compression-zstd/wasm';
import { describe, expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';
import { fixture, fixturePath, random, sample } from '../../../tooling/support/files.mjs';

const wasm = await loadZstd();
const frames = readdirSync(fixturePath('frames')).filter((name) => name.endsWith('.zst'));
const same = (a, b) => expect(Buffer.compare(a, b)).toBe(0);

/** A frame with a 128 KiB window and no content size, around compressed blocks. */
const framed = (...blocks) =>
  Uint8Array.of(
    0x28,
    0xb5,
    0x2f,
    0xfd,
    0,
    0x38,
    ...blocks.flatMap((block, k) => [(block.length << 3) | 4 | (k === blocks.length - 1), 0, 0, ...block]),
  );

describe.each([
  ['fzstd', zstd],
  ['libzstd', wasm],
])('%s', (_, codec) => {
  test.each(frames)('decodes %s from libzstd', (name) => {
    const content = sample(name);
    same(codec.decompress(fixture(`frames/${name}`), content.length), content);
  });

  test.each(frames)('holds %s to its declared length', (name) => {
    const { length } = sample(name);
    for (const declared of [0, length - 1, length + 1, 1e9])
      refuses(() => codec.decompress(fixture(`frames/${name}`), declared), 'invalid-data');
  });

  test('refuses every cut', () => {
    const frame = fixture('frames/text-level19.zst');
    const { length } = sample('text');
    for (let at = 0; at < frame.length; at += 7)
      refuses(() => codec.decompress(frame.subarray(0, at), length), 'invalid-data');
  });

  test('checks the content checksum', () => {
    const frame = fixture('frames/noise-checksum.zst');
    refuses(() => codec.decompress(frame.with(500, frame[500] ^ 1), sample('noise').length), 'invalid-data');
  });

  test('refuses a match before the start, and sequences that pass their block', () => {
    // One literal, then sequences whose three codes are each a single repeated symbol.
    expect([...codec.decompress(framed([8, 7, 1, 0x54, 1, 0, 0, 1]), 4)]).toEqual([7, 7, 7, 7]);
    refuses(() => codec.decompress(framed([8, 7, 1, 0x54, 1, 3, 0, 8]), 4), 'invalid-data');
    refuses(
      () => codec.decompress(framed([8, 7, 1, 0x54, 1, 0, 0, 1], [0, 255, 255, 255, 0x54, 0, 2, 52, 1]), 131072),
      'invalid-data',
    );
  });

  test('refuses Huffman weights that never end', () => {
    refuses(() => codec.decompress(framed([0x42, 0x80, 0x01, 4, 0xf0, 0x03, 0xff, 0xff, 1, 0]), 4), 'invalid-data');
  });
});

test('the small decoder reads what libzstd writes at any level', async () => {
  const next = random(2);
  for (const level of [-5, 1, 3, 9, 19]) {
    const codec = await loadZstd({ level });
    for (const size of [0, 1, 255, 256, 5000, 131072, 400000]) {
      for (const symbols of [1, 2, 20, 256]) {
        const content = Buffer.alloc(size);
        for (let at = 0; at < size; at++)
          content[at] = at > 99 && next(9) ? content[at - 50 - ((at >> 9) % 50)] : next(symbols);
        same(zstd.decompress(codec.compress(content), size), content);
      }
    }
  }
  expect(zstd.compress).toBeUndefined();
});

test('on a damaged frame, the small decoder never gives other bytes than libzstd', () => {
  const content = sample('text').subarray(0, 3000);
  const frame = wasm.compress(content);
  const outcome = (codec, damaged) => {
    try {
      return Buffer.from(codec.decompress(damaged, content.length)).toString('hex');
    } catch (error) {
      return error.name;
    }
  };
  for (let bit = 0; bit < frame.length * 8; bit += 3) {
    const damaged = frame.with(bit >> 3, frame[bit >> 3] ^ (1 << (bit & 7)));
    expect(['ArrowError', outcome(wasm, damaged)], `bit ${bit}`).toContain(outcome(zstd, damaged));
  }
});

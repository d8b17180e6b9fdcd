import { floatText, fromHalf, nearestFloat, standsFor } from '@proj/array/internal';
import { expect, test } from 'vitest';

const single = (bits) => new Float32Array(Uint32Array.of(bits).buffer)[0];

test.each([
  [Math.fround(0.1), 'float32', '0.1'],
  // By way of a double, 7.038531e-26 is read as the second of these, and by C as the first.
  [single(0x15ae43fd), 'float32', '7.0385307e-26'],
  [single(0x15ae43fe), 'float32', '7.0385313e-26'],
  [single(1), 'float32', '1e-45'],
  [single(0xff7fffff), 'float32', '-3.4028235e+38'],
  [2 ** 90, 'float32', '1.2379401e+27'],
  [1739801.75, 'float32', '1739801.8'],
  [1739801.25, 'float32', '1739801.2'],
  [fromHalf(0x2e66), 'float16', '0.1'],
  [2 ** -24, 'float16', '6e-8'],
  [49984, 'float16', '49984'],
  [0.1 + 0.2, 'float64', '0.30000000000000004'],
])('%d as %s is written %s', (value, kind, text) => {
  expect(floatText(value, kind)).toBe(text);
  expect(nearestFloat(text, kind)).toBe(value);
});

test.each(['float16', 'float32', 'float64'])('%s has a signed zero, infinities and NaN', (kind) => {
  const texts = [0, -0, Infinity, -Infinity, Number.NaN].map((value) => floatText(value, kind));
  expect(texts).toEqual(['0', '-0', 'Infinity', '-Infinity', 'NaN']);
  expect(['-0', '-1e-400', '1e400'].map((text) => nearestFloat(text, kind))).toEqual([-0, -0, Infinity]);
});

test.each([
  ['7.038531e-26', 'float32', single(0x15ae43fd)],
  ['16777217', 'float32', 16777216],
  ['16777217.00000000000000001', 'float32', 16777218],
  ['-16777218.99999999999999999', 'float32', -16777218],
  ['340282356779733661637539395458142568447', 'float32', single(0x7f7fffff)],
  ['340282356779733661637539395458142568448', 'float32', Infinity],
  ['65519.99999999999999999', 'float16', 65504],
  ['65520', 'float16', Infinity],
  ['2.98023223876953125e-8', 'float16', 0],
  ['2.98023223876953125000001e-8', 'float16', 2 ** -24],
])('%s is rounded once as %s', (numeral, kind, float) => expect(nearestFloat(numeral, kind)).toBe(float));

test('a float stands for its exact value and for its text, however they are spelled', () => {
  const isKept = (numeral) => standsFor(nearestFloat(numeral, 'float32'), numeral, 'float32');
  const kept = ['0.1', '+.100', '10E-2', '0.100000001490116119384765625', '-0.0e9'];
  expect([...kept, '0.100000001', '0.10000000149011612', '1e-50', '1e50'].filter(isKept)).toEqual(kept);
});

import { expect, test } from 'vitest';
import { fuzz } from '../../../tooling/fuzz/fuzz.mjs';

test('6,000 damaged files and frames give a result or an ArrowError', async () => {
  const { refused, accepted } = await fuzz(0, 6000);
  expect(Math.min(refused, accepted)).toBeGreaterThan(500);
});

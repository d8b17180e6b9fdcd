import { describe, test } from 'vitest';
import { spaces } from '../../../tooling/support/spaces.mjs';
import { OWNERSHIPS, runCycles } from './cycles.mjs';

describe.each(spaces)('%s memory', (_, space) => {
  test.each(OWNERSHIPS)('10,000 cycles of %s, with failures, leak nothing', (ownership) =>
    runCycles(space, ownership, 10_000),
  );
});

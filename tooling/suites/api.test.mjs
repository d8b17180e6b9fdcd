// After a deliberate change, renew the reports with: npm run vitest -- --project unit api.test --update
import { expect, test } from 'vitest';
import { HELP } from '../../packages/cli/dist/usage.js';
import { apiReport } from '../api/report.mjs';
import { packages } from '../support/packages.mjs';

test.each(packages.filter(({ entries }) => entries.length))(
  '@proj/$name has the committed API, all of it documented',
  async (own) => {
    const { text, undocumented } = apiReport(own);
    expect(undocumented).toEqual([]);
    await expect(text).toMatchFileSnapshot(`../api/${own.name}.txt`);
  },
);

test('the command has the committed flags', () => expect(HELP).toMatchFileSnapshot('../api/cli.txt'));

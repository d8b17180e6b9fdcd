// After a deliberate change, renew the reports with `npm run reference`.
import { expect, test } from 'vitest';
import { helpText } from '../api/help.mjs';
import { apiReport } from '../api/report.mjs';
import { packages } from '../support/packages.mjs';

test.each(packages.filter(({ entries }) => entries.length))('@proj/$name has the committed API', async (own) => {
  await expect(apiReport(own)).toMatchFileSnapshot(`../api/${own.name}.txt`);
});

test('the command has the committed flags', () => expect(helpText()).toMatchFileSnapshot('../api/cli.txt'));

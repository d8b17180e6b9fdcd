import { execFileSync } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { pages, runJs, workFolder } from '../support/docs.mjs';

test('the recipes in the docs run, each on the files of the one before', () => {
  const [cwd, remove] = workFolder();
  onTestFinished(remove);
  // A page's blocks before its first Python one stand alone, and the docs suite runs them.
  const blocks = pages.flatMap((page) => {
    const first = page.blocks.findIndex(({ language }) => language === 'python');
    return first < 0 ? [] : page.blocks.slice(first);
  });
  expect(blocks.map(({ language }) => language)).toEqual(['python', 'js', 'python']);
  for (const { language, code } of blocks) {
    if (language === 'js') runJs(cwd, code);
    else execFileSync(process.env.PYTHON ?? 'python3', ['-c', code], { cwd });
  }
});

// After a change to a signature or a doc comment, renew the pages with `npm run reference`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { helpText } from '../api/help.mjs';
import { undocumentedIn } from '../api/outline.mjs';
import { commandPage, referencePage } from '../api/reference.mjs';
import { scratch } from '../support/files.mjs';
import { packages } from '../support/packages.mjs';

/** What the bundler exports from one entry for another to import. It has no declaration. */
const BUNDLER_LINKS = ['wasmEngine'];

test.each(packages)('the page of @proj/$name is current', async (own) => {
  const page = own.entries.length ? referencePage(own, packages) : commandPage(own, helpText());
  await expect(page).toMatchFileSnapshot(`../../docs/api/${own.name}.md`);
});

describe.each(packages.filter(({ entries }) => entries.length))('@proj/$name', (own) => {
  test('has a comment on every public name and member', () => expect(undocumentedIn(own)).toEqual([]));

  test('has a heading for every value that it exports', async () => {
    const sections = referencePage(own, packages).split(/^## /m);
    for (const { specifier } of own.entries) {
      const section = sections.find((text) => text.startsWith(`\`${specifier}\``));
      const isShown = (name) => section.includes(`\n### ${name}\n`) || section.includes(`also exports [\`${name}\`]`);
      const names = Object.keys(await import(specifier)).filter((name) => !BUNDLER_LINKS.includes(name));
      expect(names.filter((name) => !isShown(name))).toEqual([]);
    }
  });
});

describe('a made-up package', () => {
  function packageOf(declarations) {
    const [folder, remove] = scratch();
    onTestFinished(remove);
    mkdirSync(join(folder, 'dist/types'), { recursive: true });
    writeFileSync(join(folder, 'dist/types/index.d.ts'), declarations);
    const manifest = { name: '@proj/made-up', description: 'A trial' };
    return { name: 'made-up', folder, manifest, entries: [{ specifier: manifest.name, module: 'index' }] };
  }

  test('is told of each name, member and inherited member with no comment', () => {
    const own = packageOf(`interface Base {
    inherited?: number;
    /** Its name. */
    name?: string;
}
/** A shape. */
export interface Shape<T extends Base = Base> extends Base {
    readonly kind: 'shape';
    name: string;
    /** Its area. */
    area(): number;
    area(unit: string): number;
    bare(options: {
        deep: number;
    }): void;
}
export declare function bare(): void;
`);
    expect(undocumentedIn(own)).toEqual(['bare', 'Shape.bare', 'Shape.inherited']);
  });

  test('has links to names that differ only in case, and none to a name that is not there', () => {
    const own = packageOf(`/** Makes a {@link Shape}. */
export declare function shape(): Shape;
/** What {@link shape} makes. */
export type Shape = number;
`);
    expect(referencePage(own, [])).toContain('Makes a [`Shape`](#shape-1).');
    expect(referencePage(own, [])).toContain('What [`shape`](#shape) makes.');
    const broken = packageOf('/** See {@link lost}. */\nexport type Shape = number;\n');
    expect(() => referencePage(broken, [])).toThrow('{@link lost} names nothing public');
  });
});

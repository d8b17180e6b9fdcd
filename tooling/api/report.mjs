// A package's API as text: what its entries export, and the declarations that those lead to.
import { exportsOf, reachedFrom, renamed, textOf } from './declarations.mjs';

/** The heading of what only an internal entry leads to. */
export const INTERNAL_PARTS = 'Not exported, but part of the internal entries';

const declarationsOf = (own, entries) =>
  entries.flatMap((entry) => exportsOf(own, entry)).flatMap(({ declaration }) => declaration ?? []);

const section = (heading, texts) => (texts.length ? [`## ${heading}\n\n${texts.join('')}`] : []);

function entrySection(own, entry) {
  const texts = exportsOf(own, entry).map((exported) =>
    exported.declaration
      ? renamed(textOf(exported.declaration), exported)
      : `export { ${exported.name} } from '${exported.from}';\n`,
  );
  return section(entry.specifier, texts);
}

export function apiReport(own) {
  const internal = own.allEntries.filter(({ isPublic }) => !isPublic);
  const partsOf = (entries) => reachedFrom(declarationsOf(own, entries));
  const publicParts = partsOf(own.entries);
  const internalParts = partsOf(own.allEntries).filter((part) => !publicParts.includes(part));
  return [
    ...own.entries.flatMap((entry) => entrySection(own, entry)),
    ...section('Not exported, but part of the above', publicParts.map(textOf).sort()),
    ...internal.flatMap((entry) => entrySection(own, entry)),
    ...section(INTERNAL_PARTS, internalParts.map(textOf).sort()),
  ].join('\n');
}

const DECLARATION = /^(?:abstract )?(function|class|const|interface|type|export \{) (\w+).*\n(?:[ })\]].*\n)*/gm;

/** Reads a report back: each section's `heading`, and its `declarations` with each overload apart. */
export const sectionsIn = (report) =>
  report.split(/^## /m).map((part) => ({
    heading: part.split('\n')[0],
    declarations: Array.from(part.matchAll(DECLARATION), ([text, kind, name]) => ({ text, kind, name })),
  }));

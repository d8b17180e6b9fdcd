// What a package's page of the reference has, in order, and what lacks a comment.
import { anchorsOf } from '../support/anchors.mjs';
import { basesIn, exportsOf, find, reachedFrom, textOf } from './declarations.mjs';

const GROUPS = ['Functions and constants', 'Classes', 'Types'];

function groupOf({ forms }) {
  const has = (...kinds) => forms.some(({ kind }) => kinds.includes(kind));
  // An interface and a constant of one name are a class to their users.
  if (has('class') || (has('interface') && has('const'))) return 'Classes';
  return has('function', 'const') ? 'Functions and constants' : 'Types';
}

function entryOutline(own, entry) {
  const all = exportsOf(own, entry);
  const groups = GROUPS.map((title) => ({
    title,
    items: all.filter(({ declaration }) => declaration && groupOf(declaration) === title),
  })).filter(({ items }) => items.length);
  const borrowed = all.filter(({ declaration }) => !declaration);
  return { specifier: entry.specifier, groups, items: groups.flatMap(({ items }) => items), borrowed };
}

const basesOf = (declaration) => basesIn(textOf(declaration)).flatMap((name) => find(declaration.file, name) ?? []);

/** A member with no comment takes that of the member which it overrides, as it does in an editor. */
function commentOn(declaration, name) {
  const own = declaration.members.find((member) => member.name === name)?.forms[0].comment;
  const inherited = basesOf(declaration).map((base) => commentOn(base, name));
  return [own, ...inherited].find(Boolean) ?? '';
}

/** A declaration's members, with those of the bases that are not exported. */
function membersOf(declaration, exported) {
  const own = declaration.members.map(({ name, forms: [first, ...rest] }) => ({
    name,
    forms: [{ ...first, comment: commentOn(declaration, name) }, ...rest],
  }));
  const inherited = basesOf(declaration)
    .filter((base) => !exported.includes(base))
    .flatMap((base) => membersOf(base, exported));
  return [...own, ...inherited.filter((member) => !own.some(({ name }) => name === member.name))];
}

const isDocumented = ({ forms }) => forms[0].comment !== '';

/**
 * An item is what has a heading: a `name`, its `declaration`, its `members` and its `anchor`. Each of the `entries` has
 * its exports as items. The `supporting` items are not exported, but have members to explain, as options do. The
 * `machinery` is the rest of what the signatures lead to.
 */
export function outlineOf(own) {
  const entries = own.entries.map((entry) => entryOutline(own, entry));
  const exports = entries.flatMap(({ items }) => items);
  const exported = exports.map(({ declaration }) => declaration);
  const parts = reachedFrom(exported).sort((a, b) => (a.name < b.name ? -1 : 1));
  const hasHeading = (part) => membersOf(part, exported).some(isDocumented);
  const supporting = parts.filter(hasHeading).map((declaration) => ({ name: declaration.name, declaration }));

  const items = [...exports, ...supporting];
  const anchors = anchorsOf(items.map(({ name }) => name));
  for (const [index, item] of items.entries()) {
    item.members = membersOf(item.declaration, exported);
    item.anchor = anchors[index];
  }
  return { entries, exports, supporting, items, machinery: parts.filter((part) => !hasHeading(part)) };
}

/** A member such as `kind: 'int32'` only tells types apart, and needs no comment. */
const isTag = ({ name }) => name === 'kind' || name === 'layout';

/** The public names of a package, and their members, that have no comment. */
export const undocumentedIn = (own) =>
  outlineOf(own).exports.flatMap(({ name, declaration, members }) => [
    ...(isDocumented(declaration) ? [] : [name]),
    ...members.filter((member) => !isDocumented(member) && !isTag(member)).map((member) => `${name}.${member.name}`),
  ]);

// The pages of docs/api: each public name of a package, with its signature and its doc comment.
import { anchorsOf } from '../support/anchors.mjs';
import { basesIn, exportsOf, find, reachedFrom, renamed, textOf } from './declarations.mjs';

const NOTICE = '<!-- Made from the sources by `npm run reference`. Edit those, not this page. -->';
const GROUPS = [
  { title: 'Functions', kinds: ['function'] },
  { title: 'Constants', kinds: ['const'] },
  { title: 'Classes', kinds: ['class'] },
  { title: 'Types', kinds: ['interface', 'type'] },
];

/** A member such as `kind: 'int32'` only tells types apart, and needs no comment. */
const isTag = ({ name }) => name === 'kind' || name === 'layout';

/** The exports of each entry, in the order of the page. */
const outlineOf = (own) =>
  own.entries.map((entry) => {
    const all = exportsOf(own, entry);
    const groups = GROUPS.map(({ title, kinds }) => ({
      title,
      exports: all.filter(({ declaration }) => kinds.includes(declaration?.kind)),
    })).filter(({ exports }) => exports.length);
    const borrowed = all.filter(({ declaration }) => !declaration);
    return { specifier: entry.specifier, groups, exports: groups.flatMap(({ exports }) => exports), borrowed };
  });

const exportsIn = (outline) => outline.flatMap(({ exports }) => exports);

const basesOf = (declaration) => basesIn(textOf(declaration)).flatMap((name) => find(declaration.file, name) ?? []);

/** A member with no comment takes that of the member which it overrides, as it does in an editor. */
function commentOn(declaration, name) {
  const own = declaration.members.find((member) => member.name === name)?.forms[0].comment;
  const inherited = basesOf(declaration).map((base) => commentOn(base, name));
  return [own, ...inherited].find(Boolean) ?? '';
}

/** A declaration's members, with those of the bases that have no heading of their own. */
function membersOf(declaration, outline) {
  const own = declaration.members.map(({ name, forms: [first, ...rest] }) => ({
    name,
    forms: [{ ...first, comment: commentOn(declaration, name) }, ...rest],
  }));
  const isListed = (base) => exportsIn(outline).some((exported) => exported.declaration === base);
  const inherited = basesOf(declaration)
    .filter((base) => !isListed(base))
    .flatMap((base) => membersOf(base, outline));
  return [...own, ...inherited.filter((member) => !own.some(({ name }) => name === member.name))];
}

/** The public names of a package, and their members, that have no comment. */
export function undocumentedIn(own) {
  const outline = outlineOf(own);
  const isBare = ({ forms }) => !forms[0].comment;
  return exportsIn(outline).flatMap(({ name, declaration }) => [
    ...(isBare(declaration) ? [name] : []),
    ...membersOf(declaration, outline)
      .filter((member) => isBare(member) && !isTag(member))
      .map((member) => `${name}.${member.name}`),
  ]);
}

/** Overloads go under the comment that stands before them. */
function byComment(forms) {
  const runs = [];
  for (const form of forms) {
    if (form.comment || !runs.length) runs.push({ comment: form.comment, forms: [] });
    runs.at(-1).forms.push(form);
  }
  return runs;
}

function splitComment(comment) {
  const [prose, ...examples] = comment.split(/^@example\n/m).map((part) => part.trim());
  return { prose, examples };
}

/** The prefix `T.` is a namespace that only the sources have. */
const asWritten = (code) => code.replace(/\bT\.(?=[A-Z])/g, '').trimEnd();

/** The docs' tests run blocks in `js` and `ts`, and leave this language alone. */
const signature = (code) => `\`\`\`typescript\n${asWritten(code)}\n\`\`\``;

function memberItems({ forms: all }) {
  return byComment(all).map(({ comment, forms }) => {
    const { prose, examples } = splitComment(comment);
    const lines = forms.map(({ text }) => `\`${asWritten(text).replace(/\s+/g, ' ').replace(/;$/, '')}\``);
    const item = `- ${[...lines, prose].filter(Boolean).join('\\\n')}`.replace(/\n(?=.)/g, '\n  ');
    return [item, ...examples.map((example) => `\n${example}\n`)].join('\n');
  });
}

function exportBlocks(exported, outline) {
  const members = membersOf(exported.declaration, outline);
  const codeOf = ({ code }) => (members.length ? code.replace(/ \{\n[\s\S]*/, '') : code);
  const runs = byComment(exported.declaration.forms).flatMap(({ comment, forms }) => {
    const { prose, examples } = splitComment(comment);
    return [prose, signature(renamed(forms.map(codeOf).join(''), exported)), ...examples];
  });
  return [`### ${exported.name}`, ...runs, members.flatMap(memberItems).join('\n').trim()];
}

function supportingBlocks(outline) {
  const parts = reachedFrom(exportsIn(outline).map(({ declaration }) => declaration));
  if (!parts.length) return [];
  const withComment = ({ comment, code }) => (comment ? `/** ${comment.replaceAll('\n', '\n * ')} */\n${code}` : code);
  const codes = parts.sort((a, b) => (a.name < b.name ? -1 : 1)).map(({ forms }) => forms.map(withComment).join(''));
  return ['## Supporting types', 'The signatures above use these. They are not exported.', signature(codes.join('\n'))];
}

/** Where each export of a page is, in the page's order. `Field` and `field` have one slug, so the second is numbered. */
function placesIn(own) {
  const exports = exportsIn(outlineOf(own));
  const anchors = anchorsOf(exports.map(({ name }) => name));
  return exports.map(({ name }, index) => ({ name, url: `${own.name}.md#${anchors[index]}` }));
}

/** The page of `own`. A `{@link name}` leads to this package if it has the name, and else to one of `all`. */
export function referencePage(own, all) {
  const outline = outlineOf(own);
  const ownPlaces = placesIn(own);
  const places = [...ownPlaces, ...all.flatMap(placesIn)];
  const linkTo = ({ name, url }, member = '') => `[\`${name}${member}\`](${url.replace(`${own.name}.md`, '')})`;
  const listed = (exported) => linkTo(ownPlaces[exportsIn(outline).indexOf(exported)]);
  const blocks = outline.flatMap(({ specifier, groups, exports, borrowed }) => [
    `## \`${specifier}\``,
    ...groups.map((group) => `${group.title}: ${group.exports.map(listed).join(', ')}`),
    ...borrowed.map(({ name, from }) => `It also exports {@link ${name}} of \`${from}\`.`),
    ...exports.flatMap((exported) => exportBlocks(exported, outline)),
  ]);
  const resolve = (link, name, member) => {
    const place = places.find((other) => other.name === name);
    if (!place) throw new Error(`${own.manifest.name}: ${link} names nothing public`);
    return linkTo(place, member);
  };
  const linked = blocks.map((block) => block.replace(/\{@link (\w+)(\.\w+)?\}/g, resolve));
  return page(own, [...linked, ...supportingBlocks(outline)]);
}

/** The page of a package that has a command and no entries. */
export const commandPage = (own, help) => page(own, [`\`\`\`text\n${help}\`\`\``]);

function page({ manifest }, blocks) {
  const opening = [NOTICE, `# Reference: ${manifest.name}`, `${manifest.description}.`];
  return `${[...opening, ...blocks].filter(Boolean).join('\n\n')}\n`;
}

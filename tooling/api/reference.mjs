// The pages of docs/api: each public name of a package, with its signature and its doc comment.
import { renamed, textOf } from './declarations.mjs';
import { outlineOf } from './outline.mjs';

const NOTICE = '<!-- Made from the sources by `npm run reference`. Edit those, not this page. -->';
const LINK = /\{@link (\w+)(\.\w+)?\}/g;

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

const linkTo = ({ name, anchor }, { page = '', member = '' } = {}) => `[\`${name}${member}\`](${page}#${anchor})`;

/** Links to the types with members, such as options, that a signature names. */
function typesLine(item, code, { items }) {
  const names = code.match(/\b[A-Z]\w+/g) ?? [];
  const named = items.filter((other) => other !== item && other.members.length && names.includes(other.name));
  return named.length ? `See ${named.map((other) => linkTo(other)).join(', ')}.` : '';
}

function itemBlocks(item, outline) {
  // The members follow as a list.
  const codeOf = ({ kind, code }) => (['class', 'interface'].includes(kind) ? code.replace(/ \{\n[\s\S]*/, '') : code);
  const runs = byComment(item.declaration.forms).flatMap(({ comment, forms }) => {
    const { prose, examples } = splitComment(comment);
    return [prose, signature(renamed(forms.map(codeOf).join(''), item)), ...examples];
  });
  const members = item.members.flatMap(memberItems).join('\n').trim();
  const types = typesLine(item, item.declaration.forms.map(codeOf).join(''), outline);
  return [`### ${item.name}`, ...runs, members, types];
}

function entryBlocks({ specifier, groups, items, borrowed }, outline) {
  return [
    `## \`${specifier}\``,
    ...groups.map((group) => `${group.title}: ${group.items.map((item) => linkTo(item)).join(', ')}`),
    ...borrowed.map(({ name, from }) => `It also exports {@link ${name}} of \`${from}\`.`),
    ...items.flatMap((item) => itemBlocks(item, outline)),
  ];
}

function supportingBlocks(outline) {
  const { supporting, machinery } = outline;
  if (!supporting.length && !machinery.length) return [];
  return [
    '## Supporting types',
    'The signatures above use these. They are not exported.',
    machinery.length ? signature(machinery.map(textOf).join('')) : '',
    ...supporting.flatMap((item) => itemBlocks(item, outline)),
  ];
}

/** The page of `own`. A `{@link name}` leads to this package if it has the name, and else to one of `all`. */
export function referencePage(own, all) {
  const outline = outlineOf(own);
  const places = [
    ...outline.exports.map((item) => ({ item })),
    ...all.flatMap((other) => outlineOf(other).exports.map((item) => ({ item, page: `${other.name}.md` }))),
  ];
  function resolve(link, name, member) {
    const place = places.find(({ item }) => item.name === name);
    if (!place) throw new Error(`${own.manifest.name}: ${link} names nothing public`);
    return linkTo(place.item, { page: place.page, member });
  }
  const blocks = [...outline.entries.flatMap((entry) => entryBlocks(entry, outline)), ...supportingBlocks(outline)];
  return page(own, blocks).replace(LINK, resolve);
}

/** The page of a package that has a command and no entries. */
export const commandPage = (own, help) => page(own, [`\`\`\`text\n${help}\`\`\``]);

function page({ manifest }, blocks) {
  const opening = [NOTICE, `# Reference: ${manifest.name}`, `${manifest.description}.`];
  return `${[...opening, ...blocks].filter(Boolean).join('\n\n')}\n`;
}

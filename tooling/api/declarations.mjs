// Reads the built declaration files. The compiler prints them regularly: a statement starts in the first column,
// and a member in the fifth.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const STATEMENT = /^(\/\*\*(?:[^*]|\*(?!\/))*\*\/\n)?([a-z].*\n(?:[ })\]].*\n)*)/gm;
const MEMBER = /^( {4}\/\*\*(?:[^*]|\*(?!\/))*\*\/\n)? {4}([\w[(<'].*\n(?: {4}[ })\]].*\n)*)/gm;
const HEADING = /^(?:export )?(?:declare )?(?:abstract )?(function|class|const|interface|type) (\w+)/;
const LINK = /^(import|export) (?:type )?(?:\{(.*)\}|\* as (\w+)) from ['"](.*)['"]/;

const withoutComments = (code) => code.replace(/^ +(\/\*\*[\s\S]*?\*\/|\/\/.*)\n/gm, '');

const proseOf = (comment = '') =>
  comment
    .replace(/^ *\/\*\*|\*\/\n$/g, '')
    .replace(/^ *\*( |$)/gm, '')
    .trim();

/** The public members of a class or an interface. Overloads and accessors of one name are one member. */
function membersIn(code) {
  const members = new Map();
  for (const [, comment, text] of code.matchAll(MEMBER)) {
    const [, name] = /^(?:(?:abstract|static|readonly|get|set) )*(\[.*?\]|[^?:(< ]*)/.exec(text);
    if (name === 'protected') continue;
    if (!members.has(name)) members.set(name, { name, forms: [] });
    members.get(name).forms.push({ comment: proseOf(comment), text: withoutComments(text) });
  }
  return [...members.values()];
}

const modules = new Map();

function moduleOf(file) {
  if (modules.has(file)) return modules.get(file);
  const module = { declared: new Map(), imported: new Map(), namespaces: new Map(), exported: new Set() };
  modules.set(file, module);
  const target = (specifier) =>
    specifier.startsWith('.') ? join(dirname(file), specifier.replace(/\.js$/, '.d.ts')) : undefined;
  for (const [, comment, statement] of readFileSync(file, 'utf8').matchAll(STATEMENT)) {
    const [, verb, names, namespace, from] = LINK.exec(statement) ?? [];
    if (namespace) module.namespaces.set(namespace, target(from));
    for (const [, original, name = original] of names?.matchAll(/(\w+)(?: as (\w+))?(?= *(?:,|$))/g) ?? []) {
      module.imported.set(name, { from, file: target(from), original });
      if (verb === 'export') module.exported.add(name);
    }
    const [, kind, name] = HEADING.exec(statement) ?? [];
    if (!name) continue;
    const code = statement.replace(/^(export )?(declare )?/, '');
    const members = kind === 'class' || kind === 'interface' ? membersIn(code) : [];
    if (!module.declared.has(name)) module.declared.set(name, { name, file, members, forms: [] });
    module.declared.get(name).forms.push({ kind, comment: proseOf(comment), text: withoutComments(code), code });
    if (statement.startsWith('export')) module.exported.add(name);
  }
  return module;
}

/**
 * The declaration that a name stands for in a file, unless it is in another package. Each of its `forms` is an
 * overload: its `kind`, its `comment` as Markdown, its `code`, and the `text` of that without the members' comments.
 */
export function find(file, name) {
  const module = file && moduleOf(file);
  if (!module) return undefined;
  const imported = module.imported.get(name);
  return module.declared.get(name) ?? (imported && find(imported.file, imported.original));
}

export const textOf = ({ forms }) => forms.map(({ text }) => text).join('');

/** What an entry exports, by name. A name that comes from another package has `from` and no `declaration`. */
export function exportsOf({ folder }, entry) {
  const file = join(folder, 'dist/types', `${entry.module}.d.ts`);
  const { exported, imported } = moduleOf(file);
  return [...exported].sort().map((name) => ({ name, declaration: find(file, name), from: imported.get(name)?.from }));
}

/** Puts the name under which a declaration is exported in place of its own. */
export const renamed = (text, { name, declaration }) =>
  text.replace(new RegExp(`\\b${declaration.name}\\b`, 'g'), name);

/** The further declarations of the package that these refer to, at any depth. */
export function reachedFrom(declarations) {
  const seen = new Set(declarations);
  const given = seen.size;
  for (const declaration of seen) {
    const { file } = declaration;
    for (const [, prefix, name] of textOf(declaration).matchAll(/(?:(\w+)\.)?\b([A-Z]\w*)/g)) {
      const other = find(prefix ? moduleOf(file).namespaces.get(prefix) : file, name);
      if (other) seen.add(other);
    }
  }
  return [...seen].slice(given);
}

/** The names after `extends` in the first line of a class or an interface. */
export function basesIn(text) {
  let heading = text.split('\n')[0];
  while (/<[^<>]*>/.test(heading)) heading = heading.replaceAll(/<[^<>]*>/g, '');
  return /^[\w ]+ extends (.*?)(?: implements .*)? \{/.exec(heading)?.[1].split(', ') ?? [];
}

// Reads the names in an API report, and writes the program that compiles only while all of them exist.
import { basesIn } from '../api/declarations.mjs';
import { sectionsIn } from '../api/report.mjs';
import { isInternal, isOurs } from '../scripts/workspace.mjs';

const MEMBER = /^ {4}(?:(?:abstract|readonly|get|set) )*(?!constructor)(\w+|\[[\w.]+\])\??[(<:]/gm;

/** The number of type parameters in a declaration's first line. */
function arityOf(line) {
  let rest = line;
  let arity = 0;
  // Each round takes out the innermost brackets, so the declaration's own are whole when their turn comes.
  while (/<[^<>]*>/.test(rest)) {
    const [, own] = /^[\w ]+<([^<>]*)>/.exec(rest) ?? [];
    if (own && !/ extends /.test(rest.split('<')[0])) arity = own.split(',').length;
    rest = rest.replaceAll(/<[^<>]*>/g, '');
  }
  return arity;
}

function parseDeclaration({ text, kind, name }) {
  if (kind !== 'class' && kind !== 'interface') return { name, bases: [], members: [] };
  const members = Array.from(text.matchAll(MEMBER), ([, key]) => key);
  return { name, arity: arityOf(text.split('\n')[0]), bases: basesIn(text), members };
}

/** Each public entry of a report, with its exports and their members, inherited ones included. */
export function entriesIn(report) {
  const sections = sectionsIn(report).map(({ heading, declarations }) => ({
    specifier: heading,
    declarations: declarations.map(parseDeclaration),
  }));
  const byName = new Map(sections.flatMap(({ declarations }) => declarations).map((own) => [own.name, own]));
  const membersOf = (own) => (own ? [...own.members, ...own.bases.flatMap((base) => membersOf(byName.get(base)))] : []);
  return sections
    .filter(({ specifier }) => isOurs(specifier) && !isInternal(specifier))
    .map(({ specifier, declarations }) => ({
      specifier,
      exports: declarations.map((own) => ({ name: own.name, arity: own.arity, members: membersOf(own) })),
    }));
}

function keyType(member) {
  if (member === '[dispose]') return 'typeof Symbol.dispose';
  return member.startsWith('[') ? `typeof ${member.slice(1, -1)}` : `'${member}'`;
}

/** A TypeScript module that names every export of an entry, and every member of its classes and interfaces. */
export function programUsing({ specifier, exports }) {
  const names = new Set(exports.map(({ name }) => name));
  const uses = exports.flatMap(({ name, arity, members }) => {
    const type = arity ? `${name}<${Array(arity).fill('any')}>` : name;
    return members.map((member) => `  ${type}[${keyType(member)}],\n`);
  });
  return `import type { ${[...names].join(', ')} } from '${specifier}';\nexport type Members = [\n${uses.join('')}];\n`;
}

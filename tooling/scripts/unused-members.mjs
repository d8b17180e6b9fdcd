// Bundlers drop functions, not methods. So this plugin leaves out the members of FlatBuffers' classes that a package
// cannot reach. Among them are a TextEncoder and a TextDecoder, which would fail in a runtime that has none.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseAst } from 'rolldown/parseAst';
import { filesIn } from './workspace.mjs';

const CLASS_FILES = ['builder.ts', 'byte-buffer.ts'];

const read = (folder, file) => readFileSync(join(folder, file), 'utf8');

/** Every name that follows a dot, whatever stands before it. */
const namesUsedIn = (code) => code.match(/(?<=\.)\w+/g) ?? [];

function membersIn(code) {
  const classes = parseAst(code, { lang: 'ts' }).body.filter((node) => node.declaration?.type === 'ClassDeclaration');
  return classes
    .flatMap(({ declaration }) => declaration.body.body)
    .map(({ key, start, end }) => ({ name: key.name, start, end, uses: namesUsedIn(code.slice(start, end)) }));
}

function reachedNames(sources, library) {
  const members = CLASS_FILES.flatMap((file) => membersIn(read(library, file)));
  const used = filesIn(sources, /\.ts$/).flatMap((file) => namesUsedIn(read(sources, file)));
  const reached = new Set(['constructor', ...used]);
  for (const name of reached) {
    for (const used of members.filter((member) => member.name === name).flatMap(({ uses }) => uses)) reached.add(used);
  }
  return reached;
}

export function unusedMembers(folder) {
  return {
    name: 'unused-members',
    transform: {
      filter: { id: CLASS_FILES.map((file) => `**/flatbuffers/ts/${file}`) },
      handler(code, id) {
        const reached = reachedNames(join(folder, 'src'), dirname(id));
        let kept = code;
        for (const { start, end } of membersIn(code).filter(({ name }) => !reached.has(name))) {
          // Blanks keep every position, so that no map is needed.
          kept = kept.slice(0, start) + kept.slice(start, end).replace(/./g, ' ') + kept.slice(end);
        }
        return { code: kept, map: null };
      },
    },
  };
}

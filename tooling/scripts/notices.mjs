// The licence notices of other people's code that a package's bundles contain.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifestOf } from './workspace.mjs';

function noticeOf(folder) {
  const { name, version, author, license } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8'));
  // Some packages name their licence, and ship no text of it.
  if (!texts.length) texts.push(`The licence's text is at https://spdx.org/licenses/${license}.html\n`);
  return [`${name} ${version}, copyright ${author?.name ?? author}, under the ${license} licence\n`, ...texts].join(
    '\n',
  );
}

/** Writes `THIRD-PARTY-NOTICES` into a folder, if any module in the results of these builds is from another project. */
export function writeNotices(folder, results) {
  const moduleIds = results.flatMap(({ output }) => output).flatMap((file) => file.moduleIds ?? []);
  const projects = new Set(moduleIds.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []));
  if (projects.size) writeFileSync(join(folder, 'THIRD-PARTY-NOTICES'), Array.from(projects, noticeOf).join('\n\n'));
}

// Within a major version an internal entry only grows. This compares two API reports of one package for that.
import { isInternal } from '../scripts/workspace.mjs';
import { INTERNAL_PARTS, sectionsIn } from './report.mjs';

const MEMBER = /^ {4}\S.*\n(?: {4}[ })\]].*\n)*/gm;
const OPTIONAL_MEMBER = /^ {4}(readonly )?\w+\?/;

const declarationsIn = (report) =>
  sectionsIn(report).flatMap(({ heading, declarations }) => declarations.map((own) => ({ ...own, heading })));

const firstLine = (text) => text.split('\n')[0];

/** The packages above may implement an interface, so a member that it gains must be optional. */
function keepsMembers(released, today) {
  const [before, after] = [released, today].map((text) => text.match(MEMBER) ?? []);
  const mayBeAdded = (member) => !released.startsWith('interface') || OPTIONAL_MEMBER.test(member);
  return (
    firstLine(released) === firstLine(today) &&
    before.every((member) => after.includes(member)) &&
    after.every((member) => before.includes(member) || mayBeAdded(member))
  );
}

function isKept(released, today) {
  if (/^(interface|(abstract )?class) /.test(released)) return keepsMembers(released, today);
  // A generic alias is a function over types: its parameters are its signature, and its body may be mended.
  const [signature] = /^type \w+<.*?> = /.exec(released) ?? [];
  return signature ? today.startsWith(signature) : today === released;
}

/** What the internal entries of the released report had, and today's has lost or changed. */
export function internalBreaks(releasedReport, todaysReport) {
  const today = declarationsIn(todaysReport);
  return declarationsIn(releasedReport)
    .filter(({ heading }) => isInternal(heading) || heading === INTERNAL_PARTS)
    .flatMap(({ heading, name, text }) => {
      // A type that was not exported may stand under any heading now.
      const isSame = (other) => other.name === name && (other.heading === heading || heading === INTERNAL_PARTS);
      const forms = today.filter(isSame);
      if (!forms.length) return [`${name} is gone`];
      return forms.some((form) => isKept(text, form.text)) ? [] : [`${name} has changed`];
    });
}

// Within a major version an internal entry only grows. This compares two API reports of one package for that.
import { INTERNAL_PARTS } from './report.mjs';

const DECLARATION = /^(?:abstract )?(?:function|class|const|interface|type|export \{) (\w+).*\n(?:[ })\]].*\n)*/gm;
const MEMBER = /^ {4}\S.*\n(?: {4}[ })\]].*\n)*/gm;
const OPTIONAL_MEMBER = /^ {4}(readonly )?\w+\?/;

/** Every declaration of a report, and each overload apart, with the heading that it stands under. */
const declarationsIn = (report) =>
  report.split(/^## /m).flatMap((section) => {
    const [heading] = section.split('\n');
    return Array.from(section.matchAll(DECLARATION), ([text, name]) => ({ heading, name, text }));
  });

const isInternalEntry = (heading) => /^@proj\/.*internal$/.test(heading);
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
    .filter(({ heading }) => isInternalEntry(heading) || heading === INTERNAL_PARTS)
    .flatMap(({ heading, name, text }) => {
      // A type that was not exported may stand under any heading now.
      const isSame = (other) => other.name === name && (other.heading === heading || heading === INTERNAL_PARTS);
      const forms = today.filter(isSame);
      if (!forms.length) return [`${name} is gone`];
      return forms.some((form) => isKept(text, form.text)) ? [] : [`${name} has changed`];
    });
}

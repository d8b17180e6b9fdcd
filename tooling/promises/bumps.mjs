import { internalBreaks } from '../api/frozen.mjs';
import { bumpBetween, isAtLeast, largestOf } from '../scripts/versions.mjs';

/**
 * Why a package needs a larger bump than it has had since a release, or is about to have. `released` and `today` each
 * have its `version` and its API `report`, and `waiting` has the bumps of its changesets.
 */
export function missingBumps(released, today, waiting) {
  const bump = largestOf([bumpBetween(released.version, today.version), ...waiting]);
  const needs = internalBreaks(released.report, today.report).map((reason) => ({ reason, needed: 'major' }));
  // With no new version, a package above could not ask for the new names.
  if (released.report !== today.report) needs.push({ reason: 'the API report differs', needed: 'patch' });
  return needs
    .filter(({ needed }) => !isAtLeast(bump, needed))
    .map(({ reason, needed }) => `${reason} since ${released.version}, which needs a ${needed} bump`);
}

/**
 * How many of a random test's cases to run. `npm test` runs a fifth, and the project `slow` runs every file that
 * imports this one with all of them, as does any run on the sources.
 */
export const caseCount = (count) => (process.env.FEWER_CASES ? Math.ceil(count / 5) : count);

export { type CastOptions, type CastRule, cast, portable } from './cast/index.js';
export { type ColumnPredicates, filter } from './filter.js';
export { type SortKey, type SortOptions, sort, sortIndices } from './sort.js';
export { take } from './take.js';
export { aggregate, count, countDistinct, distinct, type Measure, max, mean, min, sum } from './totals/index.js';
export { unify } from './unify/unify.js';

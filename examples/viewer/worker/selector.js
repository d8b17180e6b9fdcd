// Finds the rows that a query asks for.
import { sortIndices, whereIndices } from '@proj/compute';
import { renameColumns } from '@proj/record-batch';
import { conditionOf } from './conditions.js';
import { isText } from './types.js';

/** Conditions go by name, and a file may repeat one. */
function withUniqueNames(table) {
  const names = new Set();
  for (let name of table.names) {
    while (names.has(name)) name += '′';
    names.add(name);
  }
  return renameColumns(table, [...names].entries());
}

export class Selector {
  #table;
  /** The last sort, which then serves each change of the filters. */
  #sorted;

  constructor(table) {
    this.#table = withUniqueNames(table);
  }

  /** `filters` maps the index of a column to its filter. Gives undefined for all rows in their own order. */
  indicesOf({ sortKey, filters, search }) {
    const matches = this.#matches(filters, search);
    const order = sortKey && this.#order(sortKey);
    if (!matches || !order) return matches ?? order;
    const isMatch = new Uint8Array(this.#table.numRows);
    for (const row of matches) isMatch[row] = 1;
    return order.filter((row) => isMatch[row]);
  }

  #matches(filters, search) {
    const { fields } = this.#table.schema;
    const conditions = Array.from(filters, ([k, filter]) => ({ [fields[k].name]: conditionOf(filter, fields[k]) }));
    if (search) {
      const hasText = ({ name }) => ({ [name]: { contains: search, ignoreCase: true } });
      conditions.push(['any', ...fields.filter(({ type }) => isText(type)).map(hasText)]);
    }
    return conditions.length > 0 ? whereIndices(this.#table, ['all', ...conditions]) : undefined;
  }

  #order(key) {
    if (this.#sorted?.column !== key.column || this.#sorted.descending !== key.descending) {
      this.#sorted = { ...key, indices: sortIndices(this.#table, key) };
    }
    return this.#sorted.indices;
  }
}

// The headers of the columns. Each is made, and its summary asked for, when it first comes into view.
import { coalesced } from './connection.js';
import { element, span } from './dom.js';
import { summaryParts } from './summary.js';

export class Headers {
  #columns;
  #actions;
  #cells = new Map();
  #summaries = new Map();
  #inView = [];
  #query;

  constructor(columns, actions) {
    this.#columns = columns;
    this.#actions = actions;
  }

  /** The cells of the columns that are now in view. */
  cellsOf({ start, end }) {
    this.#inView = this.#columns.slice(start, end);
    for (const column of this.#inView) {
      if (!this.#cells.has(column)) this.#cells.set(column, this.#create(column));
      this.#markCell(column);
    }
    this.#fillSummaries();
    return this.#inView.map((column) => this.#cells.get(column));
  }

  /** From now on, cells show the order and the filters of `query`. */
  mark(query) {
    this.#query = query;
  }

  summaryOf(column) {
    if (!this.#summaries.has(column)) {
      const summary = this.#actions.fetchSummary(column).catch((error) => ({ failure: error.message }));
      this.#summaries.set(column, summary);
    }
    return this.#summaries.get(column);
  }

  /** One at a time, so that the worker can send rows in between, and columns that were scrolled past cost nothing. */
  #fillSummaries = coalesced(async () => {
    const placeOf = (column) => this.#cells.get(column).querySelector('.summary:empty');
    const column = this.#inView.find(placeOf);
    if (!column) return;
    placeOf(column).append(...summaryParts(await this.summaryOf(column)));
    this.#fillSummaries();
  });

  #create(column) {
    const { name, type, sortRefusal } = column;
    const { onSort, onFilter } = this.#actions;
    // The grid is one stop of the Tab key, and has keys for these buttons.
    const button = (properties, children) => element('button', { tabIndex: -1, ...properties }, children);
    const heading = element('div', { className: 'heading' }, [
      button({ className: 'sort', title: sortRefusal ?? `${name}: ${type}`, onclick: () => onSort(column) }, [
        span('name', name),
        span('type', type),
      ]),
      button({ className: 'filter', ariaLabel: `Filter ${name}`, onclick: () => onFilter(column) }, ['Filter']),
    ]);
    const className = sortRefusal ? 'unsortable' : '';
    return element('div', { role: 'columnheader', className }, [heading, element('div', { className: 'summary' })]);
  }

  #markCell(column) {
    const { sortKey, filters } = this.#query;
    const cell = this.#cells.get(column);
    const direction = sortKey?.descending ? 'descending' : 'ascending';
    cell.ariaSort = sortKey?.column === column.index ? direction : null;
    cell.classList.toggle('filtered', filters.has(column.index));
  }
}

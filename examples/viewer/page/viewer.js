// One open file: the query that its controls make, and the worker that answers it.
import { counted, numberText, sizeText } from '../words.js';
import { Connection, coalesced } from './connection.js';
import { $, saveAs } from './dom.js';
import { closeFilter, editFilter, showFilters } from './filters.js';
import { Grid } from './grid.js';
import { Headers } from './headers.js';
import { showOutline } from './outline.js';
import { clearStatus, showError, withStatus } from './status.js';

/** Sorting by one column goes from ascending to descending, and then back to the order of the file. */
function nextSortKey(key, column) {
  if (key?.column !== column) return { column, descending: false };
  return key.descending ? undefined : { column, descending: true };
}

export class Viewer {
  #worker = new Connection();
  #outline;
  #headers;
  #grid;
  /** Resolves when the file is in memory, or to the reason why it can only be scrolled and saved. */
  #refusal;
  /** What the controls ask for. A change makes a new object. */
  #query = { sortKey: undefined, filters: new Map(), search: '' };
  #shownQuery = this.#query;
  /** Resolves when the rows shown are those that the controls ask for. */
  #selection;

  constructor(file) {
    const name = file?.name ?? 'the sample';
    $('main').hidden = true;
    withStatus({ label: `Opening ${name}…`, failure: `Cannot open ${name}` }, (onProgress) =>
      this.#open(file, onProgress),
    );
  }

  close() {
    this.#worker.close();
    this.#grid?.close();
    closeFilter();
    clearStatus();
  }

  search(text) {
    this.#change({ search: text });
  }

  save({ method, what, suffix }) {
    showError('');
    withStatus({ label: `Writing the ${what}…`, failure: `Cannot write the ${what}` }, async (onProgress) => {
      await this.#selection;
      const blob = await this.#worker.call(method, {}, onProgress);
      saveAs(blob, this.#outline.name.replace(/(.)\.[^.]*$/, '$1') + suffix);
    });
  }

  /** The first rows show while the rest of the file loads. */
  async #open(file, onProgress) {
    this.#outline = await this.#worker.call('open', { file });
    const { columns, numRows, maxCSVBytes } = this.#outline;
    showOutline(this.#outline);
    Object.assign($('#search'), { value: '', disabled: !columns.some(({ isText }) => isText) });
    $('#hint').textContent = `Saves the matching rows in the order shown, as CSV up to ${sizeText(maxCSVBytes)}.`;
    $('main').hidden = false;

    const actions = { onSort: (column) => this.#sortBy(column), onFilter: (column) => this.#editFilter(column) };
    const fetchCells = (area) => this.#worker.call('cells', area);
    this.#refusal = this.#worker.call('load', {}, onProgress).catch((error) => error.message);
    this.#headers = new Headers(columns, { ...actions, fetchSummary: (column) => this.#summarize(column) });
    this.#grid = new Grid(this.#outline, { ...actions, headers: this.#headers, fetchCells });
    this.#showRows(numRows);

    const refusal = await this.#refusal;
    if (refusal) {
      $('#hint').prepend(`${refusal} `);
      $('#search').disabled = true;
    }
  }

  async #summarize({ index }) {
    const refusal = await this.#refusal;
    if (refusal) throw new Error(refusal);
    return this.#worker.call('summarize', { column: index });
  }

  #sortBy({ index, sortRefusal }) {
    if (sortRefusal) showError(sortRefusal);
    else this.#change({ sortKey: nextSortKey(this.#query.sortKey, index) });
  }

  #editFilter(column) {
    withStatus({ label: 'Summarizing…', failure: 'Cannot filter' }, async () => {
      const refusal = await this.#refusal;
      if (refusal) return showError(refusal);
      editFilter(column, {
        summary: await this.#headers.summaryOf(column),
        filter: this.#query.filters.get(column.index),
        check: (filter) => this.#worker.call('checkFilter', { column: column.index, filter }),
        onApply: (filter) => this.#setFilter(column, filter),
      });
    });
  }

  #setFilter({ index }, filter) {
    const filters = new Map(this.#query.filters);
    if (filter) filters.set(index, filter);
    else filters.delete(index);
    this.#change({ filters });
  }

  #change(changes) {
    showError('');
    this.#query = { ...this.#query, ...changes };
    this.#selection = Promise.all([this.#selection, this.#select()]);
  }

  #select = coalesced(() =>
    withStatus({ label: 'Finding rows…', failure: 'Cannot sort or filter' }, async () => {
      const refusal = await this.#refusal;
      const query = this.#query;
      try {
        if (refusal) return showError(refusal);
        const numRows = await this.#worker.call('select', query);
        this.#shownQuery = query;
        this.#showRows(numRows);
      } finally {
        // A query that failed is dropped, or each later one would fail with it.
        if (this.#query === query) this.#query = this.#shownQuery;
      }
    }),
  );

  #showRows(numRows) {
    const { filters, search } = this.#shownQuery;
    const total = counted(this.#outline.numRows, 'row');
    $('#count').textContent = filters.size > 0 || search ? `${numberText(numRows)} of ${total}` : total;
    showFilters(filters, { columns: this.#outline.columns, onRemove: (column) => this.#setFilter(column) });
    this.#headers.mark(this.#shownQuery);
    this.#grid.reset(numRows);
  }
}

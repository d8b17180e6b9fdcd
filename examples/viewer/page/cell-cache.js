// The text of the cells in and around the view, which is all that the page holds of the rows.
import { coalesced } from './connection.js';
import { showError } from './status.js';

const SPARE_ROWS = 20;
const SPARE_COLUMNS = 1;

const covers = (outer, inner) => outer.start <= inner.start && inner.end <= outer.end;
const widened = ({ start, end }, by, limit) => ({ start: Math.max(start - by, 0), end: Math.min(end + by, limit) });

/** It serves one selection of rows, so a late answer cannot show among the rows of the next. */
export class CellCache {
  #options;
  #wanted;
  #block;

  constructor(options) {
    this.#options = options;
  }

  /** Text or null, or undefined for a cell that is not here. */
  get(row, column) {
    const block = this.#block;
    return block?.cells[column - block.columns.start]?.[row - block.rows.start];
  }

  /** Tells whether the area is here. If not, it is fetched, and then `onArrival` is called. */
  request(area) {
    this.#wanted = area;
    if (this.#hasWanted) return true;
    this.#fetch();
    return false;
  }

  get #hasWanted() {
    const { rows, columns } = this.#wanted;
    return this.#block !== undefined && covers(this.#block.rows, rows) && covers(this.#block.columns, columns);
  }

  #fetch = coalesced(async () => {
    if (this.#hasWanted) return;
    const { numRows, numColumns, fetchCells, onArrival } = this.#options;
    const wanted = this.#wanted;
    const around = {
      rows: widened(wanted.rows, SPARE_ROWS, numRows),
      columns: widened(wanted.columns, SPARE_COLUMNS, numColumns),
    };
    const blockOf = async (area) => ({ ...area, cells: await fetchCells(area) });
    // Damage that lies out of view must not hide the rows in view.
    const block = await blockOf(around)
      .catch(() => blockOf(wanted))
      .catch((error) => ({ ...wanted, cells: [], error }));
    if (block.error) showError(`Cannot show these rows: ${block.error.message}`);
    else if (this.#block?.error) showError('');
    this.#block = block;
    onArrival();
  });
}

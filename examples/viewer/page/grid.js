// Draws the cells that are in view, and keeps a cursor among them. The focus stays on the grid while cells come and go.
import { numberText } from '../words.js';
import { CellCache } from './cell-cache.js';
import { $, element } from './dom.js';
import { cursorAfter, HEADER } from './keys.js';
import { Viewport } from './viewport.js';

/** ARIA counts from 1, and counts the headers and the row numbers too. */
const ARIA_OFFSET = 2;

const indicesOf = ({ start, end }) => Array.from({ length: end - start }, (_, k) => start + k);
const idOf = ({ row, column }) => `cell_${row}_${column}`;

export class Grid {
  #root = element('div', { role: 'grid', tabIndex: 0, ariaLabel: 'Rows', ariaReadOnly: 'true' });
  #corner = element('div', { role: 'columnheader', className: 'position', ariaLabel: 'Row', ariaColIndex: 1 });
  #headerRow = element('div', { role: 'row', ariaRowIndex: 1 });
  #body = element('div', { role: 'rowgroup', className: 'body' });
  #columns;
  #options;
  #viewport;
  #cache;
  #numRows;
  #cursor = { row: HEADER, column: 0 };

  constructor({ columns, numRows }, options) {
    this.#columns = columns;
    this.#options = options;
    const content = [element('div', { role: 'rowgroup', className: 'head' }, [this.#headerRow]), this.#body];
    this.#viewport = new Viewport(this.#root, { content, columns, numRows, onChange: () => this.#draw() });
    this.#root.ariaColCount = columns.length + 1;
    this.#root.setAttribute('aria-describedby', 'keys');
    this.#root.addEventListener('keydown', (event) => this.#onKey(event));
    this.#root.addEventListener('click', (event) => this.#onClick(event));
    $('#grid').replaceChildren(this.#root);
  }

  /** Starts again at the top, with other rows. */
  reset(numRows) {
    const { fetchCells } = this.#options;
    this.#numRows = numRows;
    this.#root.ariaRowCount = numRows + 1;
    this.#cache = new CellCache({
      numRows,
      numColumns: this.#columns.length,
      fetchCells,
      onArrival: () => this.#draw(),
    });
    this.#cursor.row = Math.min(this.#cursor.row, 0, numRows - 1);
    $('#value').textContent = '';
    this.#viewport.reset(numRows);
  }

  close() {
    this.#viewport.close();
    this.#root.remove();
  }

  #draw() {
    const { rows, columns } = this.#viewport.area;
    this.#root.ariaBusy = !this.#cache.request({ rows, columns });
    this.#drawHeaders(columns);
    this.#body.replaceChildren(...indicesOf(rows).map((row) => this.#rowOf(row, columns)));
    this.#drawCursor();
  }

  #drawHeaders(columns) {
    const headers = this.#options.headers.cellsOf(columns);
    const cells = [this.#corner, ...headers.map((cell, k) => this.#placed(cell, HEADER, columns.start + k))];
    const shown = this.#headerRow.children;
    // Moving a button while it is pressed would lose the click.
    if (shown.length !== cells.length || shown[1] !== cells[1]) this.#headerRow.replaceChildren(...cells);
  }

  #rowOf(row, columns) {
    const position = element('div', { role: 'rowheader', className: 'position', ariaColIndex: 1 }, [
      numberText(row + 1),
    ]);
    const cells = indicesOf(columns).map((column) => this.#cellOf(row, column));
    return element('div', { role: 'row', ariaRowIndex: row + ARIA_OFFSET }, [position, ...cells]);
  }

  #cellOf(row, column) {
    const text = this.#cache.get(row, column);
    const cell = element('div', { role: 'gridcell' }, [text === null ? 'null' : (text ?? '')]);
    cell.classList.toggle('number', this.#columns[column].isNumeric);
    cell.classList.toggle('null', text === null);
    return this.#placed(cell, row, column);
  }

  #placed(cell, row, column) {
    this.#viewport.place(cell, column);
    return Object.assign(cell, { id: idOf({ row, column }), ariaColIndex: column + ARIA_OFFSET });
  }

  /** The line below the grid shows what the width of the cursor's cell hides. */
  #drawCursor() {
    const cell = document.getElementById(idOf(this.#cursor));
    for (const old of this.#root.querySelectorAll('.active')) old.classList.remove('active');
    if (!cell) return this.#root.removeAttribute('aria-activedescendant');
    cell.classList.add('active');
    this.#root.setAttribute('aria-activedescendant', cell.id);
    const { name, type } = this.#columns[this.#cursor.column];
    $('#value').textContent = `${name}: ${this.#cursor.row === HEADER ? type : cell.textContent}`;
  }

  #onClick({ target }) {
    const cell = target.closest('[role=gridcell], [role=columnheader]:not(.position)');
    if (!cell) return;
    const row = cell.parentElement.ariaRowIndex - ARIA_OFFSET;
    this.#cursor = { row, column: cell.ariaColIndex - ARIA_OFFSET };
    this.#root.focus();
    this.#drawCursor();
  }

  #onKey(event) {
    const column = this.#columns[this.#cursor.column];
    if (!column || event.altKey) return;
    const size = { numRows: this.#numRows, numColumns: this.#columns.length, pageRows: this.#viewport.pageRows };
    const cursor = cursorAfter(event, this.#cursor, size);
    if (cursor) {
      this.#cursor = cursor;
      this.#viewport.reveal(cursor);
    } else if (['Enter', ' '].includes(event.key) && this.#cursor.row === HEADER) {
      this.#options.onSort(column);
    } else if (event.key.toLowerCase() === 'f' && !event.ctrlKey && !event.metaKey) {
      this.#options.onFilter(column);
    } else {
      return;
    }
    event.preventDefault();
  }
}

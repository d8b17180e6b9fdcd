// Which rows and columns are in view. An empty element of the size of them all gives the scroll bars their length.
import { numberText } from '../words.js';
import { element } from './dom.js';

const ROW_HEIGHT = 28;
const HEADER_HEIGHT = 108;
const DIGIT_WIDTH = 9;
const GUTTER_PADDING = 22;
const COLUMN_WIDTHS = { integer: 180, boolean: 130, temporal: 290, binary: 300, other: 230 };
const USUAL_COLUMN_WIDTH = 170;
/** Browsers cap an element's height. Past this one, a pixel of the scroll bar stands for more than a pixel of rows. */
const MAX_HEIGHT = 8e6;

export const clamp = (value, low, high) => Math.max(Math.min(value, high), low);

export class Viewport {
  #scroller;
  #extent;
  #window = element('div', { className: 'window', role: 'none' });
  #onChange;
  #observer = new ResizeObserver(() => this.#resize());
  #gutter;
  /** Where each column starts, and where the last one ends. */
  #edges;
  #numRows = 0;
  /** The row at the top, with a fraction. It is finer than the scroll bar, which was last seen at `#scrollTop`. */
  #top = 0;
  #scrollTop = 0;

  constructor(scroller, { content, columns, numRows, onChange }) {
    this.#scroller = scroller;
    this.#onChange = onChange;
    this.#gutter = numberText(numRows).length * DIGIT_WIDTH + GUTTER_PADDING;
    this.#edges = [this.#gutter];
    for (const { family } of columns)
      this.#edges.push(this.#edges.at(-1) + (COLUMN_WIDTHS[family] ?? USUAL_COLUMN_WIDTH));

    this.#window.append(...content);
    this.#extent = element('div', { role: 'none' }, [this.#window]);
    this.#extent.style.width = `${this.#edges.at(-1)}px`;
    scroller.style.cssText = `--row-height: ${ROW_HEIGHT}px; --header-height: ${HEADER_HEIGHT}px; --gutter: ${this.#gutter}px`;
    scroller.append(this.#extent);
    scroller.addEventListener('scroll', () => this.#followScrollBar());
    scroller.addEventListener('wheel', (event) => this.#followWheel(event), { passive: false });
    this.#observer.observe(scroller);
  }

  /** How many rows fit whole. */
  get pageRows() {
    return Math.max(Math.floor((this.#scroller.clientHeight - HEADER_HEIGHT) / ROW_HEIGHT), 1);
  }

  /** The `rows` and `columns` in view, each from `start` up to `end`. */
  get area() {
    const { scrollLeft, clientWidth } = this.#scroller;
    const columnAt = (x) => this.#edges.findLastIndex((edge) => edge <= x);
    const start = Math.round(this.#top);
    return {
      rows: { start, end: Math.min(start + this.pageRows + 1, this.#numRows) },
      columns: {
        start: Math.max(columnAt(scrollLeft + this.#gutter), 0),
        end: Math.min(columnAt(scrollLeft + clientWidth) + 1, this.#edges.length - 1),
      },
    };
  }

  place(cell, column) {
    cell.style.left = `${this.#edges[column]}px`;
    cell.style.width = `${this.#edges[column + 1] - this.#edges[column]}px`;
  }

  /** Goes to the top of `numRows` rows. */
  reset(numRows) {
    this.#numRows = numRows;
    this.#top = 0;
    this.#resize();
  }

  /** Scrolls no further than it takes to show a cell. */
  reveal({ row, column }) {
    const { scrollLeft, clientWidth } = this.#scroller;
    const leftmost = this.#edges[column + 1] - clientWidth;
    this.#scroller.scrollLeft = Math.min(Math.max(scrollLeft, leftmost), this.#edges[column] - this.#gutter);
    this.#scrollTo(row < 0 ? this.#top : clamp(this.#top, row - this.pageRows + 1, row));
  }

  close() {
    this.#observer.disconnect();
  }

  get #lastTop() {
    return Math.max(this.#numRows - this.pageRows, 0);
  }

  get #scrollRange() {
    return Math.min(this.#lastTop * ROW_HEIGHT, MAX_HEIGHT);
  }

  #resize() {
    const { clientHeight } = this.#scroller;
    this.#window.style.height = `${clientHeight}px`;
    this.#extent.style.height = `${clientHeight + this.#scrollRange}px`;
    this.#scrollTo(this.#top);
  }

  #scrollTo(top) {
    this.#top = clamp(top, 0, this.#lastTop);
    this.#scroller.scrollTop = (this.#top / Math.max(this.#lastTop, 1)) * this.#scrollRange;
    this.#scrollTop = this.#scroller.scrollTop;
    this.#onChange();
  }

  #followScrollBar() {
    const { scrollTop } = this.#scroller;
    if (scrollTop !== this.#scrollTop) {
      this.#scrollTop = scrollTop;
      // In a zoomed page, the bar can stop a little short of its end.
      const isAtEnd = scrollTop >= this.#scrollRange - 2;
      this.#top = isAtEnd ? this.#lastTop : (Math.max(scrollTop, 0) / this.#scrollRange) * this.#lastTop;
    }
    this.#onChange();
  }

  /** Where the scroll bar is compressed, the browser's own wheel would skip rows. */
  #followWheel(event) {
    if (this.#scrollRange < MAX_HEIGHT || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    this.#scroller.scrollLeft += event.deltaX;
    this.#scrollTo(this.#top + event.deltaY / ROW_HEIGHT);
  }
}

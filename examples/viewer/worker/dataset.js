// An open file, and which of its rows are shown in which order. Rows are copied only when they are asked for.
import { take } from '@proj/compute';
import { rebatch, Table } from '@proj/record-batch';
import { counted, sizeText } from '../words.js';
import { arrowFileOf } from './arrow-file.js';
import { cellsOf } from './cells.js';
import { csvOf } from './csv.js';
import { Selector } from './selector.js';
import { summaryOf } from './summary.js';

const MAX_BYTES = 500e6;
/** A few bytes can stand for billions of rows, and an order needs memory for each. */
const MAX_ROWS = 10e6;
const SAVED_BATCH_ROWS = 65_536;

const tooLarge = (limit) => new Error(`This file is too large to sort or filter: the limit is ${limit}.`);

async function readWhole(source, onProgress) {
  if (source.size > MAX_BYTES) throw tooLarge(sizeText(MAX_BYTES));
  if (source.numRows > MAX_ROWS) throw tooLarge(counted(MAX_ROWS, 'row'));
  try {
    return await source.readAll({ limits: { maxDecompressedBytes: MAX_BYTES }, onProgress });
  } catch (error) {
    if (error.code === 'limit') throw tooLarge(`${sizeText(MAX_BYTES)} after decompression`);
    throw new Error(`This file cannot be sorted or filtered: ${error.message}.`);
  }
}

export class Dataset {
  #source;
  /** The whole file, once it is loaded. Until then, or if it cannot be, rows come from the source. */
  #table;
  #selector;
  /** The rows shown, or undefined for all of them in the order of the file. */
  #indices;

  constructor(source) {
    this.#source = source;
  }

  /** Summaries and selections need this first. */
  async load(onProgress) {
    this.#table = await readWhole(this.#source, onProgress);
    this.#selector = new Selector(this.#table);
  }

  summarize(column) {
    return summaryOf(this.#table.select([column]));
  }

  /** Conditions are checked also where there are no rows. */
  checkFilter(column, filter) {
    new Selector(new Table(this.#source.schema, [])).indicesOf({ filters: new Map([[column, filter]]) });
  }

  /** Gives the number of rows that match. If it throws, the rows shown stay as they were. */
  select(query) {
    this.#indices = this.#selector.indicesOf(query);
    return this.#rows().numRows;
  }

  async cells({ rows, columns }) {
    const wanted = Array.from({ length: columns.end - columns.start }, (_, k) => columns.start + k);
    const table = await this.#rows(wanted).slice(rows.start, rows.end);
    return wanted.map((_, k) => cellsOf(table.select([k])));
  }

  toCSV(onProgress) {
    return csvOf(this.#rows(), { schema: this.#source.schema, onProgress });
  }

  async toArrow(onProgress) {
    const { schema, footerMetadata } = this.#source;
    const { numRows } = this.#rows();
    const batches = this.#indices
      ? rebatch(take(this.#table, this.#indices), SAVED_BATCH_ROWS).batches
      : (this.#table?.batches ?? (await this.#source.batches()));
    return arrowFileOf(batches, { schema, footerMetadata, numRows, onProgress });
  }

  /** The rows shown now, in all columns or in some. A later selection does not change them. */
  #rows(columns) {
    const narrowed = (table) => (columns ? table.select(columns) : table);
    if (!this.#table) {
      const slice = async (start, end) => narrowed(await this.#source.slice(start, end));
      return { numRows: this.#source.numRows, slice };
    }
    const table = narrowed(this.#table);
    const indices = this.#indices;
    if (!indices) return { numRows: table.numRows, slice: (start, end) => table.sliceView(start, end) };
    return { numRows: indices.length, slice: (start, end) => take(table, indices.subarray(start, end)) };
  }
}

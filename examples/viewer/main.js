import { typeName } from '@proj/array';
import { toJSONRows } from '@proj/record-batch';
import { openBlob } from './source.js';

const PAGE_ROWS = 25;
const CELL_LENGTH = 300;
const $ = (selector) => document.querySelector(selector);
const count = (number) => number.toLocaleString('en-US');

let opened;
let page = 1;
let queue = Promise.resolve();

/** Runs one action at a time, and shows its error on the page. */
function act(action) {
  queue = queue.then(async () => {
    $('#error').hidden = true;
    try {
      await action();
    } catch (error) {
      Object.assign($('#error'), { textContent: error.message, hidden: false });
    }
  });
}

/** Everything from a file goes in through `textContent`, so it can never become markup. */
function fill(table, headers, isNumber, rows) {
  const line = (tag, values) => {
    const row = document.createElement('tr');
    for (const [k, value] of values.entries()) {
      const text = typeof value === 'string' ? value : JSON.stringify(value);
      const cell = row.appendChild(document.createElement(tag));
      cell.textContent = text.length > CELL_LENGTH ? `${text.slice(0, CELL_LENGTH)}…` : text;
      cell.classList.toggle('number', isNumber[k]);
      cell.classList.toggle('null', value === null);
    }
    return row;
  };
  table.replaceChildren(line('th', headers));
  for (const values of rows) table.append(line('td', values));
}

async function showPage(wanted) {
  const { source } = opened;
  const pages = Math.max(Math.ceil(source.numRows / PAGE_ROWS), 1);
  page = Math.min(Math.max(Math.floor(wanted) || 1, 1), pages);
  Object.assign($('#page'), { value: page, max: pages });
  $('#previous').disabled = page === 1;
  $('#next').disabled = page === pages;
  $('#rows').replaceChildren();
  $('#range').textContent = '';

  const start = (page - 1) * PAGE_ROWS;
  const table = await source.slice(start, start + PAGE_ROWS);
  // Column by column, since an object would reorder names such as "7".
  const columns = table.names.map((_, k) => toJSONRows(table.select([k])).map((row) => Object.values(row)[0]));
  const isNumber = table.schema.fields.map(({ type }) => /^(u?int\d|float|decimal)/.test(type.kind));
  fill(
    $('#rows'),
    table.names,
    isNumber,
    Array.from({ length: table.numRows }, (_, i) => columns.map((column) => column[i])),
  );
  $('#range').textContent = table.numRows
    ? `Rows ${count(start + 1)} to ${count(start + table.numRows)} of ${count(source.numRows)}`
    : 'No rows';
}

async function showFile(file) {
  $('main').hidden = true;
  const source = await openBlob(file);
  opened = { source, name: file.name };
  const { format, numRows, batchRows, compression, schema, columnBytes } = source;
  const facts = [
    `${format} format`,
    `${count(numRows)} rows`,
    `${count(batchRows.length)} batches`,
    compression.join(', ') || 'uncompressed',
  ];
  $('#summary').textContent = `${file.name}: ${facts.join(' · ')}`;
  fill(
    $('#schema'),
    ['Column', 'Type', 'Bytes'],
    [false, false, true],
    schema.fields.map(({ name, type }, k) => [name, typeName(type), count(columnBytes[k])]),
  );
  $('main').hidden = false;
  await showPage(1);
}

async function download() {
  const href = URL.createObjectURL(await opened.source.compressed());
  Object.assign(document.createElement('a'), {
    href,
    download: `${opened.name.replace(/\.[^.]*$/, '')}.lz4.arrow`,
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

const choose = ([file]) => file && act(() => showFile(file));
$('#file').addEventListener('change', (event) => choose(event.target.files));
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  event.preventDefault();
  choose(event.dataTransfer.files);
});
$('#previous').addEventListener('click', () => act(() => showPage(page - 1)));
$('#next').addEventListener('click', () => act(() => showPage(page + 1)));
$('#page').addEventListener('change', ({ target: { valueAsNumber } }) => act(() => showPage(valueAsNumber)));
$('#download').addEventListener('click', () => act(download));

// Writes rows as CSV (RFC 4180), with the exact values of `toJSONRows`.
import { bool8, json, tensor, uuid } from '@proj/array/extensions';
import { toJSONRows } from '@proj/record-batch';
import { sizeText } from '../words.js';
import { holdsDocuments, isText } from './types.js';
import { yieldToMessages } from './yield.js';

/** The browser holds the whole download before it saves any of it. */
export const MAX_CSV_BYTES = 500e6;
const AS_TEXT = { values: 'text', extensions: [uuid, json, bool8, tensor] };
const CELLS_PER_STEP = 50_000;
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

/** Quotes also tell an empty text from a null. */
const quoted = (text) => (text === '' || /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** After an apostrophe, a spreadsheet runs no formula. */
const textField = (text) => quoted(FORMULA.test(text) ? `'${text}` : text);

function fieldOf(text, field) {
  if (text === null) return '';
  if (holdsDocuments(field)) return textField(text);
  if (!text.startsWith('"')) return quoted(text);
  const value = JSON.parse(text);
  // Decimals and 64-bit integers come as strings, whose minus sign starts no formula.
  const isNegativeNumber = value.startsWith('-') && !isText(field.type) && !Number.isNaN(Number(value));
  return isNegativeNumber ? value : textField(value);
}

/** Parsers skip a blank line, so a row of one null gets quotes. */
const lineOf = (fields) => `${fields.join(',') || '""'}\r\n`;

const tooLarge = () => new Error(`it would be over the limit of ${sizeText(MAX_CSV_BYTES)}`);

function textsOf(column) {
  try {
    return toJSONRows(column, AS_TEXT).map((row) => Object.values(row)[0]);
  } catch (error) {
    throw error.code === 'limit' ? tooLarge() : error;
  }
}

function* linesOf(table) {
  // Column by column, since an object would reorder names such as "7", and cannot hold a name twice.
  const columns = table.schema.fields.map((field, k) => textsOf(table.select([k])).map((text) => fieldOf(text, field)));
  for (let row = 0; row < table.numRows; row++) yield lineOf(columns.map((fields) => fields[row]));
}

/** Calls `onProgress` with the share that is done before each step. */
export async function csvOf(rows, { schema, onProgress }) {
  const rowsPerStep = Math.ceil(CELLS_PER_STEP / Math.max(schema.fields.length, 1));
  const parts = [new Blob([lineOf(schema.fields.map(({ name }) => textField(name)))])];
  let size = parts[0].size;
  for (let start = 0; start < rows.numRows; start += rowsPerStep) {
    onProgress(start / rows.numRows);
    await yieldToMessages();
    const lines = [];
    for (const line of linesOf(await rows.slice(start, start + rowsPerStep))) {
      size += utf8Length(line);
      if (size > MAX_CSV_BYTES) throw tooLarge();
      lines.push(line);
    }
    parts.push(new Blob([lines.join('')]));
  }
  return new Blob(parts, { type: 'text/csv;charset=utf-8' });
}

function utf8Length(text) {
  return /\P{ASCII}/u.test(text) ? new TextEncoder().encode(text).length : text.length;
}

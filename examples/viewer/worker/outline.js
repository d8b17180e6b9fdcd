// All that the page needs to know of a file before it shows any rows.
import { typeName } from '@proj/array';
import { sortIndices } from '@proj/compute';
import { Table } from '@proj/record-batch';
import { counted, sizeText } from '../words.js';
import { headingsOf } from './cells.js';
import { MAX_CSV_BYTES } from './csv.js';
import { familyOf, hasRange, isNumeric, isText } from './types.js';

function factsOf({ format, size, numRows, schema, batchRows, compression }) {
  return [
    counted(numRows, 'row'),
    counted(schema.fields.length, 'column'),
    counted(batchRows.length, 'batch', 'batches'),
    format,
    compression.join(', ') || 'uncompressed',
    sizeText(size),
  ];
}

function schemaRows({ schema, columnBytes }) {
  return schema.fields.map(({ name, type, nullable }, k) => [
    name,
    typeName(type),
    nullable ? 'yes' : 'no',
    columnBytes ? sizeText(columnBytes[k]) : 'unknown',
  ]);
}

function metadataRows({ schema, footerMetadata }) {
  const rowsOf = (owner, metadata) => Array.from(metadata ?? [], ([key, value]) => [owner, key, value]);
  return [
    ...rowsOf('schema', schema.metadata),
    ...rowsOf('footer', footerMetadata),
    ...schema.fields.flatMap(({ name, metadata }) => rowsOf(`column ${name}`, metadata)),
  ];
}

/** Sorting no rows finds the types that have no order. */
function sortRefusalOf(schema, column) {
  try {
    sortIndices(new Table(schema, []), column);
  } catch (error) {
    return `Cannot sort: ${error.message}.`;
  }
}

function columnsOf({ schema }) {
  const headings = headingsOf(schema);
  return schema.fields.map((field, index) => ({
    index,
    ...headings[index],
    family: familyOf(field),
    isNumeric: isNumeric(field.type),
    isText: isText(field.type),
    hasRange: hasRange(field),
    sortRefusal: sortRefusalOf(schema, index),
  }));
}

export function outlineOf(name, source) {
  return {
    name,
    numRows: source.numRows,
    columns: columnsOf(source),
    facts: factsOf(source),
    schemaRows: schemaRows(source),
    metadataRows: metadataRows(source),
    maxCSVBytes: MAX_CSV_BYTES,
  };
}

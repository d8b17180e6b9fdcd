// Draws what there is to say about a file beside its rows: a line of facts, the schema and the metadata.
import { $, element } from './dom.js';

const MAX_TEXT_LENGTH = 10_000;

const shortened = (text) => (text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text);

function lineOf(tag, texts) {
  const cells = texts.map((text) => element(tag, {}, [shortened(text)]));
  return element('tr', {}, cells);
}

function fill(table, headers, rows) {
  const lines = rows.map((texts) => lineOf('td', texts));
  table.replaceChildren(element('thead', {}, [lineOf('th', headers)]), element('tbody', {}, lines));
  table.hidden = rows.length === 0;
}

export function showOutline({ name, facts, schemaRows, metadataRows }) {
  $('#name').textContent = name;
  $('#facts').replaceChildren(...facts.flatMap((fact) => [' · ', element('span', {}, [fact])]).slice(1));
  fill($('#schema'), ['Column', 'Type', 'Nullable', 'Stored size'], schemaRows);
  fill($('#metadata'), ['Metadata of', 'Key', 'Value'], metadataRows);
}

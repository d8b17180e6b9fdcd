// Draws the summary of a column, which worker/summary.js computes over all rows of the file.
import { counted, numberText } from '../words.js';
import { element, span } from './dom.js';

const NUM_SHOWN_VALUES = 3;

function rangeParts({ min, max, bins }) {
  const tallest = Math.max(...bins, 1);
  const bars = bins.map((rows) => {
    const bar = element('div', { title: counted(rows, 'row') });
    // A lone outlier stays visible.
    bar.style.height = rows === 0 ? '0' : `max(1px, ${(100 * rows) / tallest}%)`;
    return bar;
  });
  const label = `From ${min} to ${max}`;
  return [
    element('div', { className: 'histogram', role: 'img', ariaLabel: label }, bars),
    element('div', { className: 'pair range', title: label, ariaHidden: 'true' }, [
      span('text', min),
      span('text', max),
    ]),
  ];
}

function commonPart({ text, rows }, numRows) {
  const parts = [span('text', text || '(empty)'), span('rows', numberText(rows))];
  const line = element('div', { className: 'pair common', title: text }, parts);
  line.style.setProperty('--share', `${(100 * rows) / numRows}%`);
  return line;
}

export function summaryParts({ failure, numRows, nulls, range, common = [] }) {
  if (failure) return [element('span', { className: 'nulls', title: failure }, ['no summary'])];
  return [
    ...(range ? rangeParts(range) : []),
    ...common.slice(0, NUM_SHOWN_VALUES).map((value) => commonPart(value, numRows)),
    span('nulls', nulls === 0 ? 'no nulls' : counted(nulls, 'null')),
  ];
}

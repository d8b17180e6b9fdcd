// The dialog that edits the filter of a column, and the list of the filters in force.
// A filter is `{ from, to, contains, values, nulls }`, as entered. worker/conditions.js gives it its meaning.
import { numberText } from '../words.js';
import { $, element, span } from './dom.js';
import { showError } from './status.js';

const dialog = $('#filter');
const form = $('#filter form');
const controls = form.elements;

export const closeFilter = () => dialog.close();

function showInput(input, { isShown, value = '', placeholder = '' }) {
  Object.assign(input, { value, placeholder });
  input.closest('label').hidden = !isShown;
}

function choiceOf(common, filter) {
  const box = element('input', { type: 'checkbox', checked: filter.values?.includes(common) ?? false });
  return element('label', {}, [box, span('text', common.text || '(empty)'), span('type', numberText(common.rows))]);
}

function fillForm(column, { range, common = [] }, filter) {
  $('#filter-column').textContent = column.name;
  showInput(controls.from, { isShown: column.hasRange, value: filter.from, placeholder: range?.min });
  showInput(controls.to, { isShown: column.hasRange, value: filter.to, placeholder: range?.max });
  showInput(controls.contains, { isShown: column.isText, value: filter.contains });
  controls.common.hidden = common.length === 0;
  $('#choices').replaceChildren(...common.map((value) => choiceOf(value, filter)));
  controls.nulls.value = filter.nulls ?? '';
  showError('', $('#filter-error'));
}

/** Gives undefined if nothing is set. */
function readForm({ common = [] }) {
  const boxes = $('#choices').querySelectorAll('input');
  const values = common.filter((_, k) => boxes[k].checked);
  const filter = {
    from: controls.from.value.trim(),
    to: controls.to.value.trim(),
    contains: controls.contains.value,
    values: values.length > 0 ? values : undefined,
    nulls: controls.nulls.value,
  };
  return Object.values(filter).some(Boolean) ? filter : undefined;
}

/** The dialog stays open for as long as `check` rejects what was entered. */
export function editFilter(column, { summary, filter = {}, check, onApply }) {
  function apply(entered) {
    dialog.close();
    onApply(entered);
  }

  fillForm(column, summary, filter);
  form.onsubmit = async (event) => {
    event.preventDefault();
    const entered = readForm(summary);
    try {
      if (entered) await check(entered);
      apply(entered);
    } catch (error) {
      showError(`Cannot filter: ${error.message}`, $('#filter-error'));
    }
  };
  controls.clear.onclick = () => apply(undefined);
  controls.cancel.onclick = closeFilter;
  dialog.showModal();
}

function filterText({ from, to, contains, values, nulls }) {
  const parts = [
    from && `≥ ${from}`,
    to && `≤ ${to}`,
    contains && `contains “${contains}”`,
    values && `is ${values.map(({ text }) => text || '(empty)').join(' or ')}`,
    nulls && (nulls === 'only' ? 'is null' : 'is not null'),
  ];
  return parts.filter(Boolean).join(', ');
}

export function showFilters(filters, { columns, onRemove }) {
  const buttons = Array.from(filters, ([index, filter]) => {
    const text = `${columns[index].name} ${filterText(filter)}`;
    const onclick = () => {
      // The button is about to go, and the focus would go with it.
      $('[role=grid]').focus();
      onRemove(columns[index]);
    };
    return element('button', { className: 'button', ariaLabel: `Remove the filter ${text}`, onclick }, [`${text} ×`]);
  });
  $('#filters').replaceChildren(...buttons);
}

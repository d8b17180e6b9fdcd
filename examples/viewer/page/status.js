// Tells on the page what is running and what failed.
import { $ } from './dom.js';

const running = new Set();

function draw() {
  const { label = '', percent } = [...running].at(-1) ?? {};
  // A screen reader would read the same text again.
  if ($('#status').textContent !== label) $('#status').textContent = label;
  if (percent === undefined) $('#progress').removeAttribute('value');
  else $('#progress').value = percent;
}

export function showError(message, place = $('#error')) {
  Object.assign(place, { textContent: message, hidden: !message });
}

export function clearStatus() {
  running.clear();
  draw();
  showError('');
}

/** Shows `label` and the percentage that `work` reports, and `failure` with the reason if it throws. */
export async function withStatus({ label, failure }, work) {
  const activity = { label };
  running.add(activity);
  draw();
  try {
    await work((percent) => {
      activity.percent = percent;
      draw();
    });
  } catch (error) {
    showError(`${failure}: ${error.message}`);
  }
  running.delete(activity);
  draw();
}

// Connects the page's controls to the file that is open.
import { $ } from './dom.js';
import { Viewer } from './viewer.js';

let viewer;

/** With no file, it opens the sample. */
function open(file) {
  viewer?.close();
  viewer = new Viewer(file);
}

$('#file').addEventListener('change', ({ target }) => {
  if (target.files.length > 0) open(target.files[0]);
  // Otherwise picking the same file again would be no change.
  target.value = '';
});
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  event.preventDefault();
  if (event.dataTransfer.files.length > 0) open(event.dataTransfer.files[0]);
});
$('#sample').addEventListener('click', () => open());

$('#search').addEventListener('input', ({ target }) => viewer.search(target.value));
$('#save-csv').addEventListener('click', () => viewer.save({ method: 'saveCSV', what: 'CSV', suffix: '.csv' }));
$('#save-arrow').addEventListener('click', () =>
  viewer.save({ method: 'saveArrow', what: 'Arrow file', suffix: '.lz4.arrow' }),
);

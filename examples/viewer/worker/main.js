// The worker holds one file, and answers the page's calls with plain data. page/connection.js is the other end.
import { Dataset } from './dataset.js';
import { outlineOf } from './outline.js';
import { sampleFile } from './sample.js';
import { openSource } from './source.js';

let dataset;

const methods = {
  async open({ file = sampleFile() }) {
    const source = await openSource(file);
    dataset = new Dataset(source);
    return outlineOf(file.name, source);
  },
  load: (_, onProgress) => dataset.load(onProgress),
  summarize: ({ column }) => dataset.summarize(column),
  checkFilter: ({ column, filter }) => dataset.checkFilter(column, filter),
  select: (query) => dataset.select(query),
  cells: (area) => dataset.cells(area),
  saveCSV: (_, onProgress) => dataset.toCSV(onProgress),
  saveArrow: (_, onProgress) => dataset.toArrow(onProgress),
};

function progressReporter(id) {
  let reported;
  return (share) => {
    const percent = Math.min(Math.floor(share * 100), 100);
    if (percent !== reported) postMessage({ id, percent });
    reported = percent;
  };
}

addEventListener('message', async ({ data: { id, method, input } }) => {
  try {
    postMessage({ id, result: await methods[method](input, progressReporter(id)) });
  } catch (error) {
    postMessage({ id, error });
  }
});

// How long the viewer's production build holds up the page, on a million rows in Chromium.
import { join } from 'node:path';
import { launch } from '../browser/chromium.mjs';
import { driverOf, sortButton } from '../browser/viewer-driver.mjs';
import { serveBuild } from '../browser/viewer-server.mjs';
import { makeTrips, writeTrips } from '../browser/viewer-trips.mjs';
import { scratch } from '../support/files.mjs';
import { matching, rounded } from './time.mjs';

const SCROLL_STEPS = 20;

/** Each step starts from what those before it left. */
const stepsOf = ({ page, viewer, path }) => ({
  'viewer: load and summarize': () => page.setInputFiles('#file', path),
  'viewer: sort numbers': () => viewer.click(sortButton(2)),
  'viewer: sort text': () => viewer.click(sortButton(3)),
  'viewer: filter': () => viewer.filter(2, { from: '100' }),
  'viewer: search': () => page.locator('#search').pressSequentially('trip'),
  'viewer: scroll': async () => {
    for (let step = 1; step <= SCROLL_STEPS; step++) await viewer.scrollTo({ down: step / SCROLL_STEPS });
  },
  'viewer: save Arrow': () => viewer.download('#save-arrow'),
  'viewer: save CSV': () => viewer.download('#save-csv'),
});

/** From a trace, since the Long Tasks API tells nothing of tasks under 50 ms. */
function longestTaskOf(trace) {
  const { traceEvents } = JSON.parse(trace);
  const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
  const mainThreads = new Set(traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
  const tasks = traceEvents.filter((event) => event.name === 'RunTask' && mainThreads.has(threadOf(event)));
  if (tasks.length === 0) throw new Error('the trace has no task of the main thread');
  const longest = (clock) => rounded(tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1000);
  return { 'longest task, ms': longest('dur'), 'longest task, CPU ms': longest('tdur') };
}

export async function measureViewer(pattern) {
  const wanted = new Map(matching(stepsOf({}), pattern));
  if (wanted.size === 0) return {};

  const [folder, removeFolder] = scratch();
  const path = join(folder, 'trips.arrow');
  writeTrips(path, makeTrips());
  const browser = await launch();
  const server = await serveBuild();
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    await page.goto(server.url);
    const viewer = driverOf(page);
    const rows = {};
    for (const [name, step] of Object.entries(stepsOf({ page, viewer, path }))) {
      await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
      const start = performance.now();
      await step();
      await viewer.settled();
      const time = rounded(performance.now() - start);
      const trace = await browser.stopTracing();
      if (await page.isVisible('#error')) throw new Error(await page.textContent('#error'));
      if (wanted.has(name)) rows[name] = { ...longestTaskOf(trace), 'until done, ms': time };
    }
    return rows;
  } finally {
    await Promise.all([browser.close(), server.close()]);
    removeFolder();
  }
}

// Serves the viewer and opens it in Chromium, afresh for each test of the file that imports this.
import { afterAll, afterEach, beforeEach, expect } from 'vitest';
import { launch } from './chromium.mjs';
import { driverOf, GRID } from './viewer-driver.mjs';
import { serveSources } from './viewer-server.mjs';

const server = await serveSources();
const browser = await launch();
export const page = await browser.newPage();

export const DESKTOP = { width: 1100, height: 700 };
const uncaught = [];
page.on('pageerror', (error) => uncaught.push(error));
beforeEach(async () => {
  await page.setViewportSize(DESKTOP);
  await page.goto(server.url);
});
afterEach(() => expect(uncaught.splice(0)).toEqual([]));
afterAll(() => Promise.all([browser.close(), server.close()]));

export const { settled, click, press, scrollTo, filter, search, download } = driverOf(page);

export const startOpening = (bytes, name = 'data.arrow') =>
  page.setInputFiles('#file', { name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) });

export async function open(bytes, name) {
  await startOpening(bytes, name);
  await settled();
}

/** Drops a file made of `{ bytes, times }` pieces, which can be far larger than what is sent to the page. */
export async function drop(pieces) {
  const sent = pieces.map(({ bytes, times = 1 }) => ({ base64: Buffer.from(bytes).toString('base64'), times }));
  await page.evaluate((pieces) => {
    const blobOf = (base64) => new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]);
    const parts = pieces.flatMap(({ base64, times }) => Array(times).fill(blobOf(base64)));
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(parts, 'dropped.arrows'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, sent);
  await settled();
}

/** The text of the cells that are drawn, row by row. */
export const rowsOf = () =>
  page.$$eval('.body [role=row]', (rows) =>
    rows.map((row) => Array.from(row.querySelectorAll('[role=gridcell]'), (cell) => cell.textContent)),
  );

export const columnAt = async (index) => (await rowsOf()).map((cells) => cells[index]);

/** The numbers of the rows that are drawn, from 1. */
export const rowNumbers = async () =>
  (await page.locator('[role=rowheader]').allTextContents()).map((text) => Number(text.replaceAll(',', '')));

/** Every cell of a small file, from a window that is large enough for them all. */
export async function allRows() {
  await page.setViewportSize({ width: 9000, height: 1400 });
  await settled();
  const rows = await rowsOf();
  await page.setViewportSize(DESKTOP);
  await settled();
  return rows;
}

/** The text of the cell under the cursor, and whether all of it is within the grid. */
export const cursor = () =>
  page.$eval(GRID, (grid) => {
    const cell = document.getElementById(grid.getAttribute('aria-activedescendant'));
    const [inner, outer] = [cell.getBoundingClientRect(), grid.getBoundingClientRect()];
    const isInView = inner.left >= outer.left && inner.right <= outer.right + 1 && inner.bottom <= outer.bottom;
    return { text: cell.textContent, isInView };
  });

export const shownError = async (place = '#error') =>
  (await page.isVisible(place)) ? page.textContent(place) : undefined;

/** Keeps the answers of workers that start from now on from the page between `hold` and `release`. */
export async function interceptAnswers() {
  await page.evaluate(() => {
    globalThis.held = [];
    globalThis.Worker = class extends Worker {
      constructor(...parameters) {
        super(...parameters);
        this.addEventListener('message', (event) => {
          if (!globalThis.isHolding || !event.isTrusted) return;
          event.stopImmediatePropagation();
          globalThis.held.push(() => this.dispatchEvent(new MessageEvent('message', { data: event.data })));
        });
      }
    };
  });
  return {
    hold: () => page.evaluate(() => Reflect.set(globalThis, 'isHolding', true)),
    /** Waits for an answer to be held, and lets later ones pass. */
    async caught() {
      await page.waitForFunction(() => globalThis.held.length > 0);
      await page.evaluate(() => Reflect.set(globalThis, 'isHolding', false));
    },
    release: () =>
      page.evaluate(() => {
        for (const deliver of globalThis.held.splice(0)) deliver();
      }),
  };
}

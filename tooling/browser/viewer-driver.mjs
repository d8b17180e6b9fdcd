// Works the viewer in a page, for the tests and for the benchmark.

export const GRID = '[role=grid]';
export const header = (index) => `[role=columnheader][aria-colindex="${index + 2}"]`;
export const sortButton = (index) => `${header(index)} .sort`;

export function driverOf(page) {
  /** Waits until the viewer has done all that it was asked to. Scrolling and resizing tell of themselves a frame late. */
  async function settled() {
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    await page.waitForFunction(() => !document.querySelector('#status:not(:empty), [aria-busy=true], .summary:empty'));
  }

  async function click(selector) {
    await page.click(selector);
    await settled();
  }

  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key);
    await settled();
  }

  /** Moves the scroll bars to a share of their length. */
  async function scrollTo({ down = 0, right = 0 }) {
    await page.$eval(
      GRID,
      (grid, { down, right }) =>
        grid.scrollTo(right * (grid.scrollWidth - grid.clientWidth), down * (grid.scrollHeight - grid.clientHeight)),
      { down, right },
    );
    await settled();
  }

  /** Enters a filter and applies it. The dialog stays open if the filter is refused. */
  async function filter(column, { values = [], nulls, ...texts }) {
    await click(`${header(column)} .filter`);
    for (const [name, text] of Object.entries(texts)) await page.fill(`#filter [name=${name}]`, text);
    for (const value of values) await page.locator('#choices').getByText(value, { exact: true }).click();
    if (nulls) await page.selectOption('#filter [name=nulls]', nulls);
    await page.click('#filter [type=submit]');
    await page.waitForFunction(() => !document.querySelector('#filter[open] #filter-error[hidden]'));
    await settled();
  }

  async function search(text) {
    await page.fill('#search', text);
    await settled();
  }

  async function download(button) {
    const [saved] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), page.click(button)]);
    return { name: saved.suggestedFilename(), path: await saved.path() };
  }

  return { settled, click, press, scrollTo, filter, search, download };
}

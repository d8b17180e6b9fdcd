/** The time of one call in ms, from a collected heap. */
export function timeOnce(run) {
  globalThis.gc?.();
  const start = performance.now();
  run();
  return performance.now() - start;
}

/**
 * The median of each timer. They take turns, so that a slow spell of the machine hits them alike. There
 * are 5 rounds, and up to 31 while they fit 4 s.
 */
export async function medians(timers) {
  const times = Object.keys(timers).map(() => []);
  const deadline = performance.now() + 4000;
  for (let round = 0; round < 5 || (round < 31 && performance.now() < deadline); round++) {
    for (const [k, timer] of Object.values(timers).entries()) times[k].push(await timer());
  }
  return Object.fromEntries(
    Object.keys(timers).map((name, k) => [name, times[k].sort((a, b) => a - b)[times[k].length >> 1]]),
  );
}

export const rounded = (value) => Number(value.toPrecision(3));

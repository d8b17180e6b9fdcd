/** The median time in ms of `run(input())`: at least 5 runs, and up to 25 while they fit 1.5 s. */
export function median(run, input = () => {}) {
  const times = [];
  const deadline = performance.now() + 1500;
  while (times.length < 5 || (times.length < 25 && performance.now() < deadline)) {
    const given = input();
    globalThis.gc?.();
    const start = performance.now();
    run(given);
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

export const rounded = (value) => Number(value.toPrecision(3));

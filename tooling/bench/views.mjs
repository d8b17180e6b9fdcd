// Many views of one array: ten times the rows, in batches of one size, should cost about ten times the time.
import { manyViews, WORK } from '../support/views.mjs';
import { matching, rounded, timeOnce } from './time.mjs';

const ROWS = 5000;
const BATCH_SIZE = 100;

/** For each kind of work, all layouts together, and the one whose time grows most. */
export function measureViews(pattern) {
  const named = Object.fromEntries(
    Object.entries(WORK).map(([name, work]) => [`many views of one array: ${name}`, work]),
  );
  const chosen = matching(named, pattern);
  if (chosen.length === 0) return {};
  const small = manyViews(ROWS, BATCH_SIZE);
  const large = manyViews(ROWS * 10, BATCH_SIZE);
  const rows = chosen.map(([name, work]) => {
    const time = ({ table, widerType }) => Math.min(...[1, 2].map(() => timeOnce(() => work(table, widerType))));
    const times = small.map((own, k) => ({ layout: own.layout, large: time(large[k]), small: time(own) }));
    const total = (size) => times.reduce((sum, own) => sum + own[size], 0);
    const [worst] = times.toSorted((a, b) => b.large / b.small - a.large / a.small);
    return [
      name,
      {
        ms: rounded(total('small')),
        'time at 10×': rounded(total('large') / total('small')),
        'worst layout': `${worst.layout}, ${rounded(worst.large / worst.small)}`,
      },
    ];
  });
  return Object.fromEntries(rows);
}

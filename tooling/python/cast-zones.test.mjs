// Dates in zones, beside Python's zoneinfo, around every change of clocks that it knows.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import * as A from '@proj/array';
import { cast } from '@proj/compute';
import { expect, test } from 'vitest';
import { refuses } from '../support/expect.mjs';
import { root } from '../support/files.mjs';

const script = join(root, 'tooling/python/cast-zones.py');
const zones = JSON.parse(execFileSync(process.env.PYTHON ?? 'python3', [script], { maxBuffer: 2 ** 28 }));
const RAW = { temporal: 'raw', int64: 'number' };

/** Builds of the zone database differ, most of all before 1970, so a change counts only if the runtime has it too. */
function sharedChanges(timeZone, changes) {
  if (changes.length === 0) return [];
  let clock;
  try {
    clock = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  } catch {
    return [];
  }
  const agrees = ({ instant, offset }) => Date.parse(`${clock.format(instant * 1000)}Z`) === (instant + offset) * 1000;
  return changes.filter(({ offsets }) => offsets.every(agrees));
}

test('each day around a change begins when zoneinfo says, or is refused if it never does', () => {
  const counts = { all: 0, compared: 0, leftOut: 0 };
  for (const [zone, changes] of Object.entries(zones)) {
    const shared = sharedChanges(zone, changes);
    counts.all += changes.length;
    counts.compared += shared.length;
    if (shared.length === 0) continue;
    const type = A.timestamp('s', zone);
    const convert = (values, from, to, options) => cast(A.arrayFrom(values, from), to, options).toArray(RAW);

    const days = shared.flatMap((change) => change.days);
    const dates = days.filter(({ start }) => start !== null).map(({ date }) => date);
    const starts = days.map(({ start }) => start).filter((start) => start !== null);
    expect(convert(dates, A.date32(), type), zone).toEqual(starts);
    expect(convert(starts, type, A.date32()), zone).toEqual(dates);
    for (const { date } of days.filter(({ start }) => start === null)) {
      refuses(() => convert([date], A.date32(), type), 'invalid-argument');
      counts.leftOut++;
    }

    const probes = shared.flatMap((change) => change.offsets);
    const instants = probes.map(({ instant }) => instant);
    expect(convert(instants, type, A.date32(), { lossy: true }), zone).toEqual(
      probes.map(({ instant, offset }) => Math.floor((instant + offset) / 86400)),
    );
  }
  expect(counts.compared).toBeGreaterThan(Math.max(counts.all * 0.8, 10_000));
  expect(counts.leftOut).toBeGreaterThan(0);
}, 120_000);

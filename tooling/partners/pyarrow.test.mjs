// pyarrow judges what has crossed over. PYTHON names an interpreter that has it.
import { join } from 'node:path';
import { fromApacheArrow, fromFlechette, toApacheArrow } from '@proj/interop';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import * as flechette from '@uwdata/flechette';
import { describe, expect, test } from 'vitest';
import { holdsAllBut } from '../../packages/interop/test/apache-arrow-suite.mjs';
import { goldBytes, goldFolder, goldSets } from '../gold/sets.mjs';
import { check } from '../python/check.mjs';
import { save } from '../support/others.mjs';
import { versions } from './versions.mjs';

/** pyarrow validates each entry's bytes in full, and compares them with a gold set from row `start`. */
function expectGold(entries) {
  const manifest = entries.map(({ set, start, bytes }) => ({
    label: `${set} from ${start}`,
    path: save(bytes),
    like: join(goldFolder, `${set}.stream`),
    start,
  }));
  expect(entries.length).toBeGreaterThan(20);
  check(manifest);
}

const sets = goldSets
  .filter((set) => set.startsWith('cpp-21'))
  .map((set) => ({ set, bytes: goldBytes(set, 'stream'), table: tableFromIPC(goldBytes(set, 'stream')) }));

describe.each(versions)('apache-arrow $version', ({ arrow, lacks }) => {
  // apache-arrow mixes up repeated names, and renames the entries of maps.
  const held = sets.filter(
    ({ set, table }) =>
      !/duplicate|non_canonical/.test(set) && table.schema.fields.every(({ type }) => holdsAllBut(lacks)(type)),
  );
  const fromRows = (convert) =>
    held.flatMap((own) => [0, 3].map((start) => ({ set: own.set, start, bytes: convert(own, start) })));

  test('its slices of the gold sets, written by us', () => {
    expectGold(fromRows(({ bytes }, start) => tableToIPC(fromApacheArrow(arrow.tableFromIPC(bytes).slice(start)))));
  });

  test('our slices of the gold sets, written by it', () => {
    expectGold(fromRows(({ table }, start) => arrow.tableToIPC(toApacheArrow(table.sliceView(start), arrow))));
  });
});

test("flechette's reading of the gold sets, written by us", () => {
  expectGold(
    sets.map(({ set, bytes }) => ({ set, start: 0, bytes: tableToIPC(fromFlechette(flechette.tableFromIPC(bytes))) })),
  );
});

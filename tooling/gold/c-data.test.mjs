import { allocateStructs, exportStream, importStream } from '@proj/c-data';
import { tableFromIPC } from '@proj/ipc';
import { describe, expect, test } from 'vitest';
import { codecs } from '../support/files.mjs';
import { spaces } from '../support/spaces.mjs';
import { expectGold } from './expect-gold.mjs';
import { goldBytes, goldSets } from './sets.mjs';

describe.each(spaces)('%s memory', (_, space) => {
  test.each(goldSets)('%s survives export and import', (set) => {
    const structs = allocateStructs(space);
    exportStream(space, tableFromIPC(goldBytes(set, 'arrow_file'), { codecs }), structs.stream);
    const table = importStream(space, structs.stream).readAll();
    structs.release();
    expectGold(set, table);
    table.release();
    expect([space.live.size, space.faults]).toEqual([0, []]);
  });
});

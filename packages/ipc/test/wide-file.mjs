// A file of three batches, in which one column takes most of the bytes.
import * as A from '@proj/array';
import { tableToIPC } from '@proj/ipc';
import { recordBatch } from '@proj/record-batch';

export const part = (k) =>
  recordBatch({
    wide: new Float64Array(10000).fill(k),
    n: new Int8Array(10000).fill(k),
    word: A.arrayFrom(new Array(10000).fill(`w${k}`), A.dictionary(A.utf8())),
  });

export const bytes = tableToIPC([0, 1, 2].map(part), { format: 'file' });

// Takes a test of plain values through nulls, dictionaries and runs.
import type { ArrayData, DataType } from '@proj/array';
import {
  continues,
  dictionaryOf,
  indexReader,
  runsCovering,
  runsOf,
  sliceData,
  validityOf,
} from '@proj/array/internal';
import { GrowableBuffer, getBit } from '@proj/buffer';
import { allOf, createScanner, keepIf, type Test } from './test.js';

function keepValid(validity: Uint8Array, offset: number, rows: Int32Array): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    rows[count] = rows[i];
    count += getBit(validity, offset + rows[i]);
  }
  return count;
}

const dropNulls: Test = (block, rows) => {
  const validity = validityOf(block);
  return validity ? keepValid(validity, block.offset, rows) : rows.length;
};

const PASSED = 1;

/** Returns a function that tests values, and writes a verdict for each. */
function createJudge(test: Test): (values: ArrayData, verdicts: Uint8Array) => void {
  const scan = createScanner(test);
  return (values, verdicts) => {
    verdicts.fill(0, 0, values.length);
    scan(values, (rows, start) => {
      for (let i = 0; i < rows.length; i++) verdicts[start + rows[i]] = PASSED;
    });
  };
}

interface Judged {
  readonly dictionary: ArrayData;
  readonly verdicts: GrowableBuffer;
}

/** Each dictionary is tested once, and of one that has grown only the new entries. */
function byDictionary(test: Test): Test {
  const judge = createJudge(test);
  const judged = new Map<object, Judged>();
  const verdictsOf = (dictionary: ArrayData): Uint8Array => {
    const key = dictionary.lineage ?? dictionary;
    const known = judged.get(key);
    if (known && continues(dictionary, known.dictionary)) return known.verdicts.reserve(0);
    const isLonger = known !== undefined && continues(known.dictionary, dictionary);
    const done = isLonger ? known.dictionary.length : 0;
    const verdicts = isLonger ? known.verdicts : new GrowableBuffer(Uint8Array);
    judge(sliceData(dictionary, done, dictionary.length - done), verdicts.reserve(dictionary.length).subarray(done));
    judged.set(key, { dictionary, verdicts });
    return verdicts.reserve(0);
  };
  return (block, rows) => {
    const verdicts = verdictsOf(dictionaryOf(block));
    const indexAt = indexReader(block);
    const { offset } = block;
    return keepIf(rows, (row) => verdicts[indexAt(offset + row)] === PASSED);
  };
}

function byRun(test: Test): Test {
  const judge = createJudge(test);
  return (block, rows) => {
    const { offset, length } = block;
    const runs = runsOf(block);
    const { start, end } = runsCovering(runs, offset, offset + length);
    const verdicts = new Uint8Array(end - start);
    judge(sliceData(block.children[1], start, end - start), verdicts);
    let run = start;
    return keepIf(rows, (row) => {
      while (runs.endOf(run) <= offset + row) run++;
      return verdicts[run - start] === PASSED;
    });
  };
}

/** A test of the values that `type` stands for, as one of its own slots. No null passes. */
export function throughEncodings(type: DataType, test: Test): Test {
  if (type.kind === 'runEndEncoded') return byRun(throughEncodings(type.children[1].type, test));
  return allOf([dropNulls, type.kind === 'dictionary' ? byDictionary(throughEncodings(type.values, test)) : test]);
}

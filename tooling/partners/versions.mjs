// Every version of apache-arrow that is supported, with the types that it lacks and the faults that it has beside the newest.
import * as arrow18 from 'apache-arrow';
import * as arrow17 from 'apache-arrow-17';
import * as arrow19 from 'apache-arrow-19';
import * as arrow20 from 'apache-arrow-20';
import * as arrow21 from 'apache-arrow-21';
import * as arrow21_0 from 'apache-arrow-21.0';
import * as arrow21_1 from 'apache-arrow-21.1';

const before21_2 = {
  lacks: ['largeList', 'utf8View', 'binaryView'],
  faults: ['drops rows with no columns', 'writes no bits for null bools'],
};
const before20 = {
  lacks: [...before21_2.lacks, 'intervalMonthDayNano'],
  faults: before21_2.faults,
};

export const versions = [
  { version: '17', arrow: arrow17, ...before20 },
  { version: '18', arrow: arrow18, ...before20 },
  { version: '19', arrow: arrow19, ...before20 },
  { version: '20', arrow: arrow20, ...before21_2 },
  { version: '21.0', arrow: arrow21_0, ...before21_2 },
  { version: '21.1', arrow: arrow21_1, ...before21_2 },
  { version: '21.2', arrow: arrow21, lacks: [], faults: [] },
];

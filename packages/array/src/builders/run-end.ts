// Writes runs: a value that is stored like the one before it only moves the last run's end.
import type { Draft } from '../data/draft.js';
import { integerWriter } from '../data/integers.js';
import { childFields } from '../types/kinds.js';
import { type Building, createAppender, type Writer } from './appender.js';
import { createKeyer } from './trial.js';

const NULL_KEY = null;
/** Padding of a field that is not nullable is no null, and must not be extended by one. */
const PADDING_KEY = /* @__PURE__ */ Symbol('padding');

export function runEndWriter(draft: Draft, building: Building): Writer {
  const [ends, values] = draft.children;
  const field = childFields(draft.type)[1];
  const appender = createAppender(building, values, field);
  const keyOf = createKeyer(building, field);
  const writeEnd = integerWriter(ends, 'run end');
  /** Of each run. */
  const keys: unknown[] = [];
  /** The last value, unless it was an object. Its repeats need no key. */
  let previous: unknown;

  draft.undone = () => {
    previous = undefined;
    keys.length = ends.length;
    if (ends.length > 0) writeEnd(ends.length - 1, draft.length);
  };
  const extendLastRun = (): void => writeEnd(ends.length - 1, draft.length + 1);
  const append = (key: unknown, startRun: () => void): void => {
    previous = undefined;
    if (keys.length === 0 || !Object.is(key, keys[keys.length - 1])) {
      startRun();
      keys.push(key);
      ends.length++;
    }
    extendLastRun();
  };
  return {
    write(value) {
      if (Object.is(value, previous)) return extendLastRun();
      append(keyOf(value), () => appender.push(value));
      if (typeof value !== 'object') previous = value;
    },
    writeNull: () => append(NULL_KEY, () => appender.push(null)),
    pad: () => append(field.nullable ? NULL_KEY : PADDING_KEY, appender.pad),
  };
}

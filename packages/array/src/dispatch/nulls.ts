// Which values read as null.
import { type ArrayData, isMarkedNull, validityOf } from '../data/array-data.js';
import { dictionaryOf, indexReader } from '../layouts/dictionary.js';
import { runsOf } from '../layouts/run-end.js';
import { memberLocator } from '../layouts/union.js';
import { isUnion } from '../types/kinds.js';
import type { UnionType } from '../types/model.js';

export type NullTest = (index: number) => boolean;

/** Tests a slot for a null that the bitmap does not show: dictionaries, runs and unions keep theirs in their values. */
function hiddenNullTest(data: ArrayData): ((slot: number) => boolean) | undefined {
  const { type } = data;
  if (type.kind === 'null') return () => true;
  if (type.kind === 'dictionary') {
    const isEntryNull = nullTest(dictionaryOf(data));
    const indexAt = indexReader(data);
    return isEntryNull && ((slot) => isEntryNull(indexAt(slot)));
  }
  if (type.kind === 'runEndEncoded') {
    const isRunNull = nullTest(data.children[1]);
    const { runOf } = runsOf(data);
    return isRunNull && ((slot) => isRunNull(runOf(slot)));
  }
  if (!isUnion(type)) return undefined;
  const locate = memberLocator(data as ArrayData<UnionType>);
  const tests = data.children.map(nullTest);
  return (slot) => {
    const { member, index } = locate(slot);
    return tests[member]?.(index) ?? false;
  };
}

/** Returns a function that says whether the value at an index reads as null, or nothing if none can. */
export function nullTest(data: ArrayData): NullTest | undefined {
  const { offset } = data;
  const validity = validityOf(data);
  const isHidden = hiddenNullTest(data);
  if (isHidden) return (index) => isMarkedNull(validity, offset + index) || isHidden(offset + index);
  return validity ? (index) => isMarkedNull(validity, offset + index) : undefined;
}

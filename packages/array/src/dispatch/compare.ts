import { equalBits } from '@proj/buffer';
import { type ArrayData, validityOf } from '../data/array-data.js';
import { type AreEqual, type Compare, compareFixedWidth } from '../data/compare.js';
import type { LayoutName, LayoutTypes } from '../data/layout.js';
import { compareBinary } from '../layouts/binary.js';
import { compareViews } from '../layouts/binary-view.js';
import { compareBools } from '../layouts/bool.js';
import { compareDictionaries } from '../layouts/dictionary.js';
import { compareFixedSizeLists } from '../layouts/fixed-size-list.js';
import { compareLists } from '../layouts/list.js';
import { compareListViews } from '../layouts/list-view.js';
import { compareNulls } from '../layouts/null.js';
import { comparePrimitives } from '../layouts/primitive.js';
import { compareRuns } from '../layouts/run-end.js';
import { compareStructs } from '../layouts/struct.js';
import { compareUnions } from '../layouts/union.js';
import { layoutOf } from './layouts.js';
import { type NullTest, nullTest } from './nulls.js';

const COMPARISONS: { [L in LayoutName]: Compare<LayoutTypes[L]> } = {
  null: compareNulls,
  bool: compareBools,
  primitive: comparePrimitives,
  decimal: compareFixedWidth,
  interval: compareFixedWidth,
  fixedSizeBinary: compareFixedWidth,
  utf8: compareBinary,
  binary: compareBinary,
  utf8View: compareViews,
  binaryView: compareViews,
  list: compareLists,
  listView: compareListViews,
  fixedSizeList: compareFixedSizeLists,
  map: compareLists,
  struct: compareStructs,
  union: compareUnions,
  dictionary: compareDictionaries,
  runEndEncoded: compareRuns,
};

/** Nulls must lie at the same places, and each stretch between them must be equal. */
function skippingNulls(areEqual: AreEqual, isANull: NullTest | undefined, isBNull: NullTest | undefined): AreEqual {
  return (aStart, bStart, count) => {
    let from = 0;
    for (let i = 0; i < count; i++) {
      const isValueNull = isANull?.(aStart + i) ?? false;
      if (isValueNull !== (isBNull?.(bStart + i) ?? false)) return false;
      if (!isValueNull) continue;
      if (from < i && !areEqual(aStart + from, bStart + from, i - from)) return false;
      from = i + 1;
    }
    return from === count || areEqual(aStart + from, bStart + from, count - from);
  };
}

/** Compares the values of two arrays of one type, by index. */
export function compareData(a: ArrayData, b: ArrayData): AreEqual {
  const layout = layoutOf(a.type);
  const areSlotsEqual = (COMPARISONS[layout.name] as Compare)(a, b, { layout, compare: compareData });
  const areEqual: AreEqual = (aStart, bStart, count) => areSlotsEqual(a.offset + aStart, b.offset + bStart, count);
  // These two can stand for billions of slots, and compare their nulls without a look at each.
  if (layout.name === 'null' || layout.name === 'runEndEncoded') return areEqual;
  const isANull = nullTest(a);
  const isBNull = nullTest(b);
  if (!isANull && !isBNull) return areEqual;
  const areValuesEqual = skippingNulls(areEqual, isANull, isBNull);

  const aValidity = validityOf(a);
  const bValidity = validityOf(b);
  // What lies under a null may differ, or lead anywhere. In a flat array it is safe to look, and mostly the same.
  const isFlat = a.children.length === 0 && !a.dictionary && !layout.isScattered;
  if (!isFlat || !aValidity || !bValidity) return areValuesEqual;
  return (aStart, bStart, count) =>
    equalBits(aValidity, a.offset + aStart, bValidity, b.offset + bStart, count) &&
    (areEqual(aStart, bStart, count) || areValuesEqual(aStart, bStart, count));
}

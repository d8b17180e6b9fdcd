import type { StructType } from '@proj/array';
import { newData, sliceData } from '@proj/array/internal';
import { describe, fail } from '@proj/buffer/internal';
import { type Caster, type Planner, type RowOf, UNSEEN } from '../shared/caster.js';
import { alignValidity, isMarkedNull } from '../shared/data.js';
import { allNull } from '../shared/pick.js';

/** `matches` has the index of each target field's source. A field with none is filled with nulls. */
export function planStructs(from: StructType, to: StructType, matches: number[], planner: Planner): Caster {
  const columns = to.children.map((target, k): Caster => {
    const source = matches[k];
    if (source < 0) {
      if (!target.nullable)
        fail('invalid-argument', `there is no field ${describe(target.name)}, and it is not nullable`);
      return (data) => allNull(target.type, data.length);
    }
    const castField = planner.fields(from.children[source], target);
    return (data, rowOf) => castField(sliceData(data.children[source], data.offset, data.length), rowOf);
  });
  return (data, rowOf) => {
    const rowOfField: RowOf = (index) => (isMarkedNull(data, index) ? UNSEEN : rowOf(index));
    const children = columns.map((castColumn) => castColumn(data, rowOfField));
    return newData(to, data.length, [alignValidity(data)], children);
  };
}

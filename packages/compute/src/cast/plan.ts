// Chooses the cast for two types. A pair that has none is refused here, before any data is looked at.

import { type DataType, type Field, typeEquals, typeName } from '@proj/array';
import { isList, isUnion, relabel } from '@proj/array/internal';
import { fail } from '@proj/buffer/internal';
import { withinColumn } from '../operand.js';
import { planFlat } from './flat/flat.js';
import { planDecoding, planDictionaries, planEncoding } from './nested/dictionaries.js';
import { planLists } from './nested/lists.js';
import { matchAll } from './nested/members.js';
import { planExpansion, planRunEncoding, planRuns } from './nested/runs.js';
import { planStructs } from './nested/structs.js';
import { planUnionMerge, planUnions } from './nested/unions.js';
import { type Caster, type CastOptions, type Planner, refuseIfSeen } from './shared/caster.js';
import { nullTester, refuseNulls } from './shared/nulls.js';
import { allNull } from './shared/pick.js';

function planToNull(to: DataType): Caster {
  return (data, rowOf) => {
    const isNull = nullTester(data);
    for (let i = 0; i < data.length; i++) {
      if (!isNull(i)) refuseIfSeen(rowOf(i), 'invalid-argument', 'found a value, but the null type holds none');
    }
    return allNull(to, data.length);
  };
}

function planEncoded(from: DataType, to: DataType, planner: Planner): Caster | undefined {
  if (to.kind === 'dictionary') {
    return from.kind === 'dictionary' ? planDictionaries(from, to, planner) : planEncoding(from, to, planner);
  }
  if (to.kind === 'runEndEncoded') {
    return from.kind === 'runEndEncoded' ? planRuns(from, to, planner) : planRunEncoding(from, to, planner);
  }
  if (from.kind === 'dictionary') return planDecoding(from, to, planner);
  return from.kind === 'runEndEncoded' ? planExpansion(from, to, planner) : undefined;
}

function planNested(from: DataType, to: DataType, planner: Planner): Caster | undefined {
  if (isList(from) && isList(to)) return planLists(from, to, planner);
  if (isUnion(from)) return isUnion(to) ? planUnions(from, to, planner) : planUnionMerge(from, to, planner);
  if (from.kind !== 'struct' || to.kind !== 'struct') return undefined;
  return planStructs(from, to, matchAll(from.children, to.children), planner);
}

/** A plan remembers the dictionaries of the chunks that it has run on, so each column needs its own. */
export function planColumn(from: Field, to: Field, options: CastOptions): Caster {
  const planner: Planner = {
    types(source, target) {
      if (typeEquals(source, target)) return (data) => relabel(data, target);
      if (source.kind === 'null') return (data) => allNull(target, data.length);
      if (target.kind === 'null') return planToNull(target);
      return (
        planEncoded(source, target, planner) ??
        planNested(source, target, planner) ??
        planFlat(source, target, options) ??
        fail('unsupported', `cannot cast ${typeName(source)} to ${typeName(target)}`)
      );
    },
    fields(source, target) {
      const cast = withinColumn(source.name, () => planColumn(source, target, options));
      return (data, rowOf) => withinColumn(source.name, () => cast(data, rowOf));
    },
  };
  const cast = planner.types(from.type, to.type);
  if (to.nullable || (!from.nullable && typeEquals(from.type, to.type))) return cast;
  return (data, rowOf) => {
    refuseNulls(data, rowOf);
    return cast(data, rowOf);
  };
}

// Builds one whole column, by the fastest way that its type has.
import type { ArrayData } from '../data/array-data.js';
import { snapshot } from '../data/draft.js';
import { draftOf } from '../dispatch/copy.js';
import { layoutOf } from '../dispatch/layouts.js';
import { isFixedWidth } from '../dispatch/store.js';
import type { DataType } from '../types/model.js';
import { type Building, createAppender, pushRows, type Slot } from './appender.js';
import { FOR_INFERRED } from './buildings.js';
import { storeAll, viewStorage } from './flat.js';
import { inferType } from './infer.js';
import { toList } from './lists.js';
import { utf8Filler } from './text.js';

export interface Target extends Slot {
  readonly type: DataType;
}

/** A column on its way, so that several can be built side by side. */
export interface ColumnBuild {
  /** Takes the values up to a row, or more. */
  fillTo(end: number): void;
  finish(): ArrayData;
}

function inOnePass(build: () => ArrayData): ColumnBuild {
  let data: ArrayData | undefined;
  const finish = (): ArrayData => {
    data ??= build();
    return data;
  };
  return { fillTo: finish, finish };
}

export function startColumn(building: Building, target: Target, values: ArrayLike<unknown>): ColumnBuild {
  const { type } = target;
  const { buildDictionary, storeOf } = building;
  const isPlain = target.nullable && !building.storageMapper?.(target);
  if (isPlain && isFixedWidth(type)) return inOnePass(() => storeAll(type, layoutOf(type), storeOf(type), values));

  const draft = draftOf(type);
  if (isPlain && buildDictionary && type.kind === 'dictionary') {
    return inOnePass(() => buildDictionary(draft, building, values));
  }
  const finish = (): ArrayData => snapshot(draft);
  if (isPlain && draft.layout.name === 'utf8') return { fillTo: utf8Filler(draft, values), finish };
  const appender = createAppender(building, draft, target);
  return { fillTo: (end) => pushRows(appender, values, draft.length, end), finish };
}

export function buildColumn(building: Building, target: Target, values: ArrayLike<unknown>): ArrayData {
  const build = startColumn(building, target, values);
  build.fillTo(values.length);
  return build.finish();
}

/** Builds values of an inferred type, or views a typed array. It bundles only the writers that inference can ask for. */
export function inferData(given: Iterable<unknown>): ArrayData {
  const values = toList(given);
  const type = inferType(values);
  return viewStorage(type, layoutOf(type), values) ?? buildColumn(FOR_INFERRED, { type, nullable: true }, values);
}

import type { TypedArray } from '@proj/buffer';
import { badArgument } from '@proj/buffer/internal';
import type { LayoutName } from '../any-array.js';
import { type Draft, room } from '../draft.js';
import { dictionaryWriter, runEndWriter, unionWriter } from './encoded.js';
import { listWriter, mapWriter, type PushOf, structWriter } from './nested.js';
import { type Push, withNulls } from './push.js';
import { binaryWriter, viewWriter } from './text.js';

// The writers stand apart from the layouts, so that a bundle that only reads leaves them out.
type Writers = Partial<Record<LayoutName, (draft: Draft, pushOf: PushOf) => Push>>;

function fixedWidthWriter(draft: Draft): Push {
  const {
    layout: { store },
    type,
  } = draft;
  return (value) => {
    if (value !== null) store?.(room<TypedArray>(draft, 1, 1), draft.length, value, type);
  };
}

function pushWith(writers: Writers): PushOf {
  const pushOf: PushOf = (draft, nullable) =>
    withNulls(draft, (writers[draft.layout.name as LayoutName] ?? fixedWidthWriter)(draft, pushOf), nullable);
  return pushOf;
}

const inferable = (): Writers => ({
  null: () => (value) => value === null || badArgument('null', value),
  utf8: binaryWriter,
  binary: binaryWriter,
  list: listWriter,
  map: mapWriter,
  struct: structWriter,
});

/** Builds the types that inference gives. */
export const pushOfInferred: PushOf = (draft) => pushWith(inferable())(draft);

/** Builds every type. */
export const pushOfAny: PushOf = (draft, nullable) =>
  pushWith({
    ...inferable(),
    utf8View: viewWriter,
    binaryView: viewWriter,
    listView: listWriter,
    fixedSizeList: listWriter,
    union: unionWriter,
    dictionary: dictionaryWriter,
    runEndEncoded: runEndWriter,
  })(draft, nullable);

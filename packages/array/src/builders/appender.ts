// What every builder does around its layout's own writing: nulls, extension types, row numbers, and taking slots back.
import { setBit } from '@proj/buffer';
import { atRow, fail, viewAs } from '@proj/buffer/internal';
import type { ArrayData } from '../data/array-data.js';
import { type Draft, markValidity, reserveSlots } from '../data/draft.js';
import { byteLengthOf, type LayoutName } from '../data/layout.js';
import type { Described } from '../types/described.js';
import type { Extension } from '../types/extension.js';
import type { DataType, Metadata } from '../types/model.js';
import type { Store } from '../values/store.js';
import type { AnyRecord } from './records.js';

/** Writes a draft's next slot. */
export interface Appender {
  /** Checks a value or a null, and writes it. */
  push(value: unknown): void;
  /** Takes up a slot that lies under a null parent, and that nobody reads. */
  pad(): void;
}

/** A layout's part in that. It leaves the draft's length and bitmap alone. */
export interface Writer {
  write(value: unknown): void;
  /** Keeps the buffers and children in step for a slot with no value. */
  pad?(): void;
  /** For layouts that keep their nulls in a child. The others pad a null slot. */
  writeNull?(): void;
}

/** What the items of a list are. */
export interface Items extends Described {
  /** They are the entries of a map, whose values are `[key, value]` and no records. */
  readonly arePairs?: boolean;
}

/** A value for a union whose member is settled. */
export class OfMember {
  declare readonly member: number;
  declare readonly value: unknown;

  constructor(member: number, value: unknown) {
    this.member = member;
    this.value = value;
  }
}

/** What one build is done with. */
export interface Building {
  readonly writers: Partial<Record<LayoutName, (draft: Draft, building: Building) => Writer>>;
  storeOf(type: DataType): Store;
  /** A caller's list, in the form that the builder of its items takes. */
  itemsFor(target: Items, given: unknown): ArrayLike<unknown>;
  /** Adds a remedy to the refusal of one of those items, if there is one. */
  advise?(error: unknown, given: unknown, target: Items): void;
  /** An inferred struct needs none, as it has a field for every key. */
  keyCheckerOf?(keys: readonly string[]): (record: AnyRecord) => void;
  /** A faster way than the writer's to a whole column. */
  buildDictionary?(draft: Draft, building: Building, values: ArrayLike<unknown>): ArrayData;
  /** The function from a field's values to what its storage takes, if it is of one of the `extensions`. */
  storageMapper?(target: Described): ((value: unknown) => unknown) | undefined;
  readonly extensions?: readonly Extension[];
}

/** What a builder needs to know of a field. */
export interface Slot {
  readonly nullable: boolean;
  readonly metadata?: Metadata;
}

export function refuseNull(): never {
  fail('invalid-argument', 'found null, but the field is not nullable');
}

export function appenderOf(draft: Draft, writer: Writer, { nullable }: Slot): Appender {
  const { write, pad, writeNull = pad } = writer;
  // A padding index would refer to an entry that may not exist.
  const marksNulls = draft.layout.hasValidity && (nullable || draft.type.kind === 'dictionary');
  const finishEmptySlot = (): void => {
    if (marksNulls) setBit(markValidity(draft, 1), draft.length, false);
    draft.length++;
  };
  return {
    push(value) {
      if (value !== null && value !== undefined) {
        write(value);
        draft.length++;
        return;
      }
      if (!nullable) refuseNull();
      writeNull?.();
      finishEmptySlot();
    },
    pad() {
      pad?.();
      finishEmptySlot();
    },
  };
}

function fixedWidthWriter(draft: Draft, building: Building): Writer {
  const store = building.storeOf(draft.type);
  return { write: (value) => store(reserveSlots(draft, 1, 1), draft.length, value) };
}

export function createAppender(building: Building, draft: Draft, slot: Slot): Appender {
  const createWriter = building.writers[draft.layout.name] ?? fixedWidthWriter;
  const { push, pad } = appenderOf(draft, createWriter(draft, building), slot);
  const toStored = building.storageMapper?.({ type: draft.type, metadata: slot.metadata });
  return { push: toStored ? (value) => push(toStored(value)) : push, pad };
}

/** Pushes the values from row `start` to `end`. */
export function pushRows({ push }: Appender, values: ArrayLike<unknown>, start: number, end: number): void {
  let row = start;
  try {
    for (; row < end; row++) push(values[row]);
  } catch (error) {
    throw atRow(error, row);
  }
}

/** Notes the state of a draft and its descendants, and can return to it. */
export interface Checkpoint {
  save(): void;
  undo(): void;
}

/** It starts out with the draft empty. */
export function createCheckpoint(root: Draft): Checkpoint {
  const states = [{ draft: root, length: 0, used: 0 }];
  for (const { draft } of states) for (const child of draft.children) states.push({ draft: child, length: 0, used: 0 });
  return {
    save() {
      for (const state of states) {
        state.length = state.draft.length;
        state.used = state.draft.used;
      }
    },
    undo() {
      for (const { draft, length, used } of states) {
        // A null that takes one of these slots writes nothing, and must not expose the refused value.
        const spec = draft.layout.buffers[1];
        if (spec?.width >= 1 && draft.length > length) {
          const bytes = viewAs(Uint8Array, draft.buffers[1].reserve(0));
          bytes.fill(0, byteLengthOf(spec, length), byteLengthOf(spec, draft.length));
        }
        draft.length = length;
        draft.used = used;
        draft.marked = Math.min(draft.marked, length);
      }
      for (const { draft } of states) draft.undone?.();
    },
  };
}

import type { Allocator } from '@proj/buffer';
import { type Arena, atRow, createArena, inColumn, release } from '@proj/buffer/internal';
import type { ArrayOf } from '../any-array.js';
import { labelled } from '../column.js';
import type { ArrayData } from '../data.js';
import { createDraft, type Draft, markValidity, room, snapshot } from '../draft.js';
import { isColumn } from '../from-data.js';
import { layoutOf, wrap } from '../layouts/index.js';
import { type FieldInit, toField, toMetadata } from '../types/field.js';
import type { DataType, Field, MetadataInit } from '../types/model.js';
import type { InferredFrom, Input } from '../types/values.js';
import { flatFrom, toList } from './flat.js';
import { inferType, typeOfStorage } from './infer.js';
import type { PushOf } from './nested.js';
import { checkpoint, pushAll } from './push.js';
import { binaryFiller } from './text.js';
import { pushOfAny, pushOfInferred } from './writers.js';

/** Options of `arrayFrom` and `arrayBuilder`. */
export interface BuildOptions {
  readonly name?: string;
  readonly metadata?: MetadataInit;
  /** Where the buffers go. The array owns them, and its `release()` hands them back. */
  readonly allocator?: Allocator;
}

/** Fills an empty draft in one go, with each buffer allocated once. */
function fillFixedWidth(draft: Draft, values: ArrayLike<unknown>): void {
  const [validity] = flatFrom(draft.layout, draft.type, values, room(draft, 1, values.length)).buffers;
  if (validity) markValidity(draft, values.length).set(validity as Uint8Array);
  draft.length = values.length;
}

/** Returns a function that fills an empty draft at least up to row `until`. */
function filler(draft: Draft, values: ArrayLike<unknown>, pushOf: PushOf, nullable: boolean): (until: number) => void {
  if (nullable && draft.layout.store) return () => draft.length || fillFixedWidth(draft, values);
  if (nullable && /^(utf8|binary)$/.test(draft.layout.name)) return binaryFiller(draft, values);
  const push = pushOf(draft, nullable);
  return (until) => pushAll(push, values, draft.length, until);
}

function fill(draft: Draft, values: ArrayLike<unknown>, pushOf: PushOf, nullable = true): Draft {
  filler(draft, values, pushOf, nullable)(values.length);
  return draft;
}

const ROWS_AT_A_TIME = 1024;

/** Builds the columns of rows side by side, since the values of one row lie together in memory. */
export function buildColumns(
  fields: readonly Field[],
  columns: readonly ArrayLike<unknown>[],
  numRows: number,
): ArrayData[] {
  const drafts = fields.map(({ type }) => createDraft(layoutOf(type), type));
  const fillers = drafts.map((draft, k) => filler(draft, columns[k], pushOfAny, fields[k].nullable));
  let k = 0;
  try {
    for (let start = 0; start < numRows; start += ROWS_AT_A_TIME) {
      for (k = 0; k < fillers.length; k++) fillers[k](Math.min(start + ROWS_AT_A_TIME, numRows));
    }
  } catch (error) {
    throw inColumn(error, fields[k].name);
  }
  return drafts.map((draft) => snapshot(draft));
}

/** `arrayFrom` with no type. It leaves the builders that inference cannot ask for out of a bundle. */
export function inferData(values: Iterable<unknown>): ArrayData {
  const list = toList(values);
  const type = typeOfStorage(list) ?? inferType(list);
  const layout = layoutOf(type);
  return layout.store ? flatFrom(layout, type, list) : snapshot(fill(createDraft(layout, type), list, pushOfInferred));
}

/** Hands the arena's memory over to the new array. */
function finish<T extends DataType>(data: ArrayData, arena: Arena | undefined, label: Partial<Field>): ArrayOf<T> {
  const array = wrap((arena ? { ...data, memory: [arena] } : data) as ArrayData<T>);
  if (arena) release([arena]);
  return labelled(array, label);
}

function describeTarget(
  init: FieldInit,
  options: BuildOptions | undefined,
): [DataType, nullable: boolean, label: Partial<Field>] {
  const { type, nullable, name, metadata } = toField(init);
  const isField = 'type' in init;
  return [
    type,
    nullable,
    {
      name: options?.name ?? (isField ? name : undefined),
      metadata: options?.metadata ? toMetadata(options.metadata) : isField ? metadata : undefined,
    },
  ];
}

/**
 * Builds an array from values, with `null` or `undefined` for nulls at any depth. With no type, one is
 * inferred from all the values. A typed array that is the type's own storage is viewed, not copied. A
 * value that the type cannot hold exactly is refused with its row.
 */
export function arrayFrom<T extends DataType>(
  values: Iterable<Input<NoInfer<T>>>,
  type: FieldInit<T>,
  options?: BuildOptions,
): ArrayOf<T>;
export function arrayFrom<I extends Iterable<unknown>>(
  values: I,
  type?: undefined,
  options?: BuildOptions,
): ArrayOf<InferredFrom<I>>;
export function arrayFrom(values: Iterable<unknown>, init?: FieldInit, options?: BuildOptions): unknown {
  const list = toList(values);
  const given = init ?? (isColumn(values) ? values.type : (typeOfStorage(list) ?? inferType(list)));
  const [type, nullable, label] = describeTarget(given, options);
  const layout = layoutOf(type);
  const arena = options?.allocator && createArena(options.allocator);
  try {
    const build = (): Draft => fill(createDraft(layout, type, arena?.buffer), list, pushOfAny, nullable);
    if (arena || !layout.store || !ArrayBuffer.isView(list))
      return finish(snapshot(build(), arena?.track), arena, label);
    // These types cannot hold every integer of their storage, so their values are checked even if viewed.
    if (/time\d|date64/.test(type.kind)) build();
    return finish(flatFrom(layout, type, list), arena, label);
  } catch (error) {
    if (arena) release([arena]);
    throw inColumn(error, label.name);
  }
}

/** Collects values one at a time. */
export interface ArrayBuilder<T extends DataType> {
  readonly type: T;
  /** The number of values since the last flush. */
  readonly length: number;
  /** Copies one value in. If it is refused, the builder is as it was. */
  append(value: Input<T>): this;
  /** Copies values in. If one is refused, the builder is as it was before the call. */
  appendAll(values: Iterable<Input<T>>): this;
  /** Moves the values to a new array, without a copy, and leaves the builder empty. */
  flush(): ArrayOf<T>;
}

/** Makes an incremental builder. With an allocator, flush it at the end, so that an array owns the memory. */
export function arrayBuilder<T extends DataType>(init: FieldInit<T>, options?: BuildOptions): ArrayBuilder<T> {
  const [type, nullable, label] = describeTarget(init, options);
  const begin = () => {
    const arena = options?.allocator && createArena(options.allocator);
    const draft = createDraft(layoutOf(type), type, arena?.buffer);
    return { arena, draft, push: pushOfAny(draft, nullable), mark: checkpoint(draft) };
  };
  let state = begin();
  return {
    type: type as T,
    get length() {
      return state.draft.length;
    },
    append(value) {
      return this.appendAll([value]);
    },
    appendAll(values) {
      const { draft, push, mark } = state;
      const list = toList(values);
      mark[0]();
      try {
        for (let i = 0; i < list.length; i++) push(list[i]);
      } catch (error) {
        inColumn(atRow(error, draft.length), label.name);
        mark[1]();
        throw error;
      }
      return this;
    },
    flush() {
      const { draft, arena } = state;
      const data = snapshot(draft, arena?.track);
      state = begin();
      return finish<T>(data, arena, label);
    },
  };
}

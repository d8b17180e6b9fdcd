import type { AnyArray, ArrayData, Field, StructType } from '@proj/array';
import { countNulls, layoutOf, wrap } from '@proj/array/internal';
import type { Ownership } from '@proj/buffer';
import { badArgument, invalid, release } from '@proj/buffer/internal';
import type { RecordBatch, Schema } from '@proj/record-batch';
import { batchOf, structOf } from '@proj/record-batch/internal';
import { readData } from './read-array.js';
import { readField, toSchema } from './read-schema.js';
import { type AddressSpace, type Pointer, toAddress } from './space.js';
import { type Held, type StructName, take } from './structs.js';

/** The addresses of an `ArrowArray` and of the `ArrowSchema` that describes it. */
export interface ArrowStructures<P extends Pointer = Pointer> {
  readonly array: P;
  readonly schema: P;
}

/** Options of `importArray` and `importRecordBatch`. */
export interface ImportOptions {
  /**
   * `'take'`, the default, moves both structs: they are marked released at once, even if the import
   * fails. `'take-array'` moves the array and borrows the schema. `'borrow'` releases neither, and the
   * producer must keep the array alive until the result is released.
   */
  readonly ownership?: 'take' | 'take-array' | 'borrow';
  /** Copies the data instead of viewing it, and releases what was taken before returning. */
  readonly copy?: boolean;
}

/** The record of imported memory. */
export interface Imported extends Ownership {
  readonly borrowsArray?: boolean;
  readonly borrowsSchema?: boolean;
}

/** Runs `make` on imported data. Whatever `make` returns is then the only owner, and on failure there is none. */
export function adoptImport<V>(
  ownership: Imported,
  copy: boolean | undefined,
  read: () => ArrayData,
  make: (data: ArrayData) => V,
): V {
  try {
    const data = read();
    return make(copy ? layoutOf(data.type).copy(data) : data);
  } finally {
    release([ownership]);
  }
}

export function toBatch(schema: Schema, data: ArrayData, name?: string): RecordBatch {
  if (countNulls(data)) invalid(`a record batch has no null rows, but the struct has ${countNulls(data)}`);
  return batchOf(schema, { ...data, type: structOf(schema), buffers: [null] } as ArrayData<StructType>, { name });
}

function importWith<V>(
  space: AddressSpace,
  from: ArrowStructures,
  options: ImportOptions | undefined,
  make: (field: Field, data: ArrayData) => V,
): V {
  const mode = options?.ownership ?? 'take';
  if (!['take', 'take-array', 'borrow'].includes(mode))
    badArgument("the ownership 'take', 'take-array' or 'borrow'", mode);
  const sources = [toAddress(from?.array, 'an ArrowArray'), toAddress(from.schema, 'an ArrowSchema')];
  const held: Held[] = [];
  const ownership: Imported = {
    owners: 1,
    borrowsArray: mode === 'borrow',
    borrowsSchema: mode !== 'take',
    free() {
      try {
        held[0]?.drop();
      } finally {
        held[1]?.drop();
      }
    },
  };
  const claim = (struct: StructName, k: number, isBorrowed?: boolean): void => {
    if (isBorrowed) return;
    held[k] = take(space, struct, sources[k]);
    sources[k] = held[k].address;
  };
  let field: Field;
  const read = (): ArrayData => {
    try {
      claim('ArrowArray', 0, ownership.borrowsArray);
    } finally {
      claim('ArrowSchema', 1, ownership.borrowsSchema);
    }
    field = readField(space, sources[1]);
    return readData(space, sources[0], field.type, ownership);
  };
  return adoptImport(ownership, options?.copy, read, (data) => make(field, data));
}

/**
 * Imports an array, with its name and metadata, as a view of the producer's memory. What it takes is
 * released once, when the array and its further owners have been released. `clone()` outlives that.
 */
export function importArray(space: AddressSpace, from: ArrowStructures, options?: ImportOptions): AnyArray {
  return importWith(space, from, options, ({ name, metadata }, data) =>
    Object.assign(wrap(data), { name: name || undefined, metadata }),
  );
}

/** Imports a struct array with no nulls as a record batch. Views and ownership are as for `importArray`. */
export function importRecordBatch(space: AddressSpace, from: ArrowStructures, options?: ImportOptions): RecordBatch {
  return importWith(space, from, options, (field, data) => toBatch(toSchema(field), data, field.name || undefined));
}

/** Copies an `ArrowSchema` into a field. The struct is borrowed, and never released. */
export function importField(space: AddressSpace, schema: Pointer): Field {
  return readField(space, toAddress(schema, 'an ArrowSchema'));
}

/** Copies the `ArrowSchema` of a record batch. The struct is borrowed, and never released. */
export function importSchema(space: AddressSpace, schema: Pointer): Schema {
  return toSchema(importField(space, schema));
}

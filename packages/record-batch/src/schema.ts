import type { Columns, Field, Metadata, MetadataInit } from '@proj/array';
import { typeEquals, typeName } from '@proj/array';
import { type ColumnsOf, type FieldsInit, fieldIndex, toFields, toMetadata } from '@proj/array/internal';
import { describe, fail } from '@proj/buffer/internal';

/** The fields of a batch or a table, and metadata about the whole. Names may repeat, as Arrow allows. */
export interface Schema<C extends Columns = Columns> {
  readonly fields: readonly Field[];
  readonly metadata: Metadata;
  /** Carries the static shape. It is never set. */
  readonly shape?: C;
  /** The one field with this name or index. */
  field(nameOrIndex: string | number): Field;
}

/** Makes a schema from a list of fields, or from an object such as `{ id: int32() }`. Both arguments are copied. */
export const Schema = class Schema {
  declare readonly fields: readonly Field[];
  declare readonly metadata: Metadata;

  constructor(fields: FieldsInit, metadata?: MetadataInit) {
    this.fields = toFields(fields);
    this.metadata = toMetadata(metadata);
  }

  field(nameOrIndex: string | number): Field {
    return this.fields[fieldIndex(this.fields, nameOrIndex)];
  }
} as {
  new <F extends FieldsInit>(fields: F, metadata?: MetadataInit): Schema<ColumnsOf<F>>;
  readonly prototype: Schema;
};

/**
 * Throws, naming the first field that differs, unless data with the `found` fields can be used as
 * `expected`. A field that is not nullable can stand for one that is.
 */
export function checkFields(
  expected: readonly Field[],
  found: readonly Field[],
  code: 'invalid-argument' | 'invalid-data',
): void {
  const show = (field?: Field): string =>
    field ? `${describe(field.name)} of ${typeName(field.type)}${field.nullable ? '' : ' not null'}` : 'no field';
  for (let k = 0; expected !== found && (k < expected.length || k < found.length); k++) {
    const a = expected[k];
    const b = found[k];
    if (!a || !b || a.name !== b.name || a.nullable < b.nullable || !typeEquals(a.type, b.type)) {
      fail(code, `field ${k} differs: expected ${show(a)}, found ${show(b)}`);
    }
  }
}

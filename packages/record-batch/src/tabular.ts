import { type ArrayData, type Columns, type ConvertOptions, type Row, type StructType, typeName } from '@proj/array';
import { Cursor, INSPECT, indicesOf, layoutOf, type NoOptions } from '@proj/array/internal';
import { dispose } from '@proj/buffer/internal';
import type { Schema } from './schema.js';

/** Replaces control characters, and those that reorder or break lines, by visible escapes. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_C}\u2028\u2029]/gu, (character) =>
    character < ' '
      ? JSON.stringify(character).slice(1, -1)
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function structOf(schema: Schema): StructType {
  return { kind: 'struct', children: schema.fields };
}

/** What a record batch and a table have in common. */
export abstract class Tabular<out C extends Columns = Columns> {
  abstract get schema(): Schema<C>;
  abstract get numRows(): number;
  /** The physical data of each batch, as views: a struct whose children are the columns. */
  abstract get parts(): readonly ArrayData<StructType>[];
  /** Gives up this owner's hold on adopted memory. Reading it afterwards throws `invalid-state`. */
  abstract release(): void;

  [dispose](): void {
    this.release();
  }

  get numColumns(): number {
    return this.schema.fields.length;
  }

  get names(): string[] {
    return this.schema.fields.map((field) => field.name);
  }

  /** The name of the column at `index`. Throws `out-of-range`. */
  columnName(index: number): string {
    return this.schema.field(index).name;
  }

  hasColumn(name: string): boolean {
    return indicesOf(this.schema.fields, name).length > 0;
  }

  /** Every row as a new plain object. Repeated column names become `id`, `id_1`, … */
  toRows<const O extends ConvertOptions = NoOptions>(options?: O): Row<C, O>[] {
    return layoutOf(structOf(this.schema)).toArray(this.parts, undefined, options) as Row<C, O>[];
  }

  /** Iterates over the rows as new plain objects. */
  [Symbol.iterator](): IterableIterator<Row<C>> {
    return new Cursor(layoutOf(structOf(this.schema)).windows(this.parts));
  }

  /** One line with the size and the columns. `formatTable` shows the values. */
  toString(): string {
    const { name } = this as { name?: string };
    const columns = typeName(structOf(this.schema)).slice(7, -1);
    const title = 'batches' in this ? 'Table' : name ? `RecordBatch "${name}"` : 'RecordBatch';
    return printable(`${title} of ${this.numRows} rows { ${columns.slice(0, 400)}${columns[400] ? '…' : ''} }`);
  }

  /** @internal */
  [INSPECT](): string {
    return `${this}`;
  }
}

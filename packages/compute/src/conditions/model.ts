// Conditions as callers write them, and what a family of types gives to answer them.
import type { Columns, DataType, DictionaryType, RunEndEncodedType } from '@proj/array';
import type { Test } from './test.js';

type Comparable = number | bigint | string | boolean | Date | Uint8Array;

interface OperandsByKind {
  null: Comparable;
  bool: boolean;
  int64: number | bigint | string;
  uint64: number | bigint | string;
  duration: number | bigint | string;
  time32: number | bigint | string;
  time64: number | bigint | string;
  date32: Date | string;
  date64: Date | string;
  timestamp: Date | string | bigint;
  utf8: string;
  largeUtf8: string;
  utf8View: string;
  binary: Uint8Array;
  largeBinary: Uint8Array;
  binaryView: Uint8Array;
  fixedSizeBinary: Uint8Array | string;
  intervalDayTime: never;
  intervalMonthDayNano: never;
}

/** What values of type `D` can be compared with. */
type OperandOf<D> = DataType extends D
  ? Comparable
  : D extends DictionaryType<infer V> | RunEndEncodedType<infer V>
    ? OperandOf<V>
    : D extends { children: unknown }
      ? never
      : D extends { scale: number }
        ? number | bigint | string
        : D extends { kind: infer K extends keyof OperandsByKind }
          ? OperandsByKind[K]
          : number | bigint;

/** What the values of one column must pass: every operator that is given. A null passes only `isNull: true`. */
export interface Condition<V = Comparable> {
  readonly eq?: V;
  readonly ne?: V;
  readonly lt?: V;
  readonly lte?: V;
  readonly gt?: V;
  readonly gte?: V;
  readonly in?: Iterable<V> & object;
  readonly isNull?: boolean;
  readonly contains?: Extract<V, string | Uint8Array>;
  readonly startsWith?: Extract<V, string | Uint8Array>;
  /** Compares text in lower case. */
  readonly ignoreCase?: boolean;
}

/** Conditions by column, all of which must hold, or a list of conditions after `'any'` or `'all'`. */
export type Conditions<C extends Columns = Columns> =
  { readonly [K in keyof C]?: Condition<OperandOf<C[K]>> } | readonly ['any' | 'all', ...Conditions<C>[]];

export type Order = 'lt' | 'lte' | 'gt' | 'gte';

/** Makes the tests of one plain type. They refuse an operand that does not suit it, and never see a null. */
export interface Comparisons {
  oneOf(operands: readonly unknown[]): Test;
  inOrder(order: Order, operand: unknown): Test;
  contains?(operand: unknown): Test;
  startsWith?(operand: unknown): Test;
}

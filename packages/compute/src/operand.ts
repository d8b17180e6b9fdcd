// What `take`, `filter` and `sort` work on.
import type { Column } from '@proj/array';
import { isColumn } from '@proj/array/internal';
import { badArgument, inColumn } from '@proj/buffer/internal';
import type { Tabular } from '@proj/record-batch';
import { isTabular } from '@proj/record-batch/internal';

export type Operand = Column | Tabular;

/** The static columns of a batch or a table. */
export type ColumnsOf<S extends Tabular> = NonNullable<S['schema']['shape']>;

export function checkOperand(operand: Operand): Operand {
  if (isColumn(operand) || isTabular(operand)) return operand;
  badArgument("an Arrow array, column, batch or table (see @proj/interop for other libraries')", operand);
}

export function lengthOf(operand: Operand): number {
  return isTabular(operand) ? operand.numRows : operand.length;
}

/** Whether a value is an object of named members, as opposed to a list, a promise or the like. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]' && !(Symbol.iterator in (value as object));
}

/** Names the column in whatever `run` throws. */
export function withinColumn<R>(name: string | undefined, run: () => R): R {
  try {
    return run();
  } catch (error) {
    throw inColumn(error, name);
  }
}

// The static side of `unify`.
import type { Columns, DataType } from '@proj/array';
import type { RecordBatch, Table, Tabular } from '@proj/record-batch';
import type { ColumnsOf } from '../operand.js';

type NamesIn<C> = C extends unknown ? keyof C : never;

/** The type that each source has for a column, boxed so that a source's own union stays one member. */
type TypesAt<C, K> = C extends unknown ? (K extends keyof C ? [C[K]] : never) : never;

/** The boxes that do not stand for all. */
type Dissenting<Each, All = Each> = Each extends unknown ? ([All] extends [Each] ? never : Each) : never;

/** Where the sources differ, only the running program knows the type. */
type Agreed<Boxes> = [Dissenting<Boxes>] extends [never]
  ? [Boxes] extends [[infer T extends DataType]]
    ? T
    : DataType
  : DataType;

type UnifiedColumns<C> = string extends NamesIn<C> ? Columns : { [K in NamesIn<C> & string]: Agreed<TypesAt<C, K>> };

type WithColumns<S, C extends Columns> = S extends { readonly batches: unknown }
  ? Table<C>
  : S extends { readonly extractStructArray: unknown }
    ? RecordBatch<C>
    : Tabular<C>;

/** The source `S`, with the columns of all sources. */
export type Unified<S, All extends Tabular> = WithColumns<S, UnifiedColumns<ColumnsOf<All>>>;

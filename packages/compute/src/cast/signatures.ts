// The static side of `cast`. It mirrors what metadata.ts passes on of a source's extension types.
import type {
  ArrayData,
  ArrayOf,
  ChunkedArray,
  Column,
  Columns,
  DataType,
  DictionaryType,
  Field,
  FixedSizeListType,
  ListType,
  ListViewType,
  MapType,
  RunEndEncodedType,
  SimpleType,
  StructType,
} from '@proj/array';
import type { ExtensionLink, FieldInit, HasExtension } from '@proj/array/internal';
import type { CastRule } from './rules.js';

type Text = SimpleType<'utf8' | 'largeUtf8' | 'utf8View'>;
type Bytes = SimpleType<'binary' | 'largeBinary' | 'binaryView'>;
type ListOf<T extends DataType> = ListType<T> | ListViewType<T> | FixedSizeListType<T>;
type Encoded<T extends DataType> = DictionaryType<T> | RunEndEncodedType<T>;

/** The storage that an extension is defined on, where that is more than one type. */
type StorageFor<Link> = Link extends { name: 'arrow.json' | 'geoarrow.wkt' }
  ? Text
  : Link extends { name: 'geoarrow.wkb' }
    ? Bytes
    : never;

/** Where parameters decide whether the storage is the same, only the running program knows, so both are possible. */
type Relinked<From, To extends DataType, Link> =
  To extends StorageFor<Link>
    ? To & { readonly extension?: Link }
    : From extends To
      ? To extends { precision: number } | { unit: string }
        ? To | (To & { readonly extension?: Link })
        : To & { readonly extension?: Link }
      : To;

type InheritedInside<From, To extends DataType> = [From, To] extends [ListOf<infer A>, ListOf<infer B>]
  ? To extends FixedSizeListType
    ? FixedSizeListType<Inherited<A, B>>
    : To extends ListViewType
      ? ListViewType<Inherited<A, B>>
      : ListType<Inherited<A, B>>
  : [From, To] extends [MapType<infer FromKey, infer FromValue>, MapType<infer Key, infer Value>]
    ? MapType<Inherited<FromKey, Key>, Inherited<FromValue, Value>>
    : [From, To] extends [StructType<infer A>, StructType<infer B>]
      ? StructType<{ [K in keyof B]: K extends keyof A ? Inherited<A[K], B[K]> : B[K] }>
      : To;

type InheritedValues<From, To extends DataType> = [ExtensionLink<From>] extends [never]
  ? [From] extends [Encoded<infer Values>]
    ? Inherited<Values, To>
    : InheritedInside<From, To>
  : Relinked<From, To, ExtensionLink<From>>;

/** The type `To`, with the extension types of `From` that still fit it and that it does not replace. */
export type Inherited<From, To extends DataType> =
  true extends HasExtension<From>
    ? DataType extends To
      ? To
      : [ExtensionLink<To>] extends [never]
        ? [To] extends [DictionaryType<infer Values>]
          ? DictionaryType<Inherited<From, Values>>
          : [To] extends [RunEndEncodedType<infer Values>]
            ? RunEndEncodedType<Inherited<From, Values>>
            : InheritedValues<From, To>
        : To
    : To;

/** Admits only a column that has an extension type at some depth. */
export type WithExtension<X extends Column> = true extends HasExtension<X['type']> ? X : never;

/** The column `X` after a cast to `T`. */
export type CastColumn<X extends Column, T extends DataType> = X extends { readonly chunks: unknown }
  ? ChunkedArray<Inherited<X['type'], T>>
  : X extends { readonly data: ArrayData }
    ? ArrayOf<Inherited<X['type'], T>>
    : Column<Inherited<X['type'], T>>;

/** Types or fields for some of the columns `C`. */
export type Targets<C extends Columns, T> = {
  readonly [K in keyof T]: K extends keyof C ? FieldInit | CastRule : never;
};

type TypeOf<Target> = Target extends Field<infer T> ? T : Target extends DataType ? Target : DataType;

type Replaced<C extends Columns, T> = {
  [K in keyof C]: K extends keyof T ? Inherited<C[K], TypeOf<T[K]>> : C[K];
};

/** The columns `C` after a cast to `T`. Of a table that was read, only those that were cast are known. */
export type CastColumns<C extends Columns, T> = string extends keyof C
  ? C & { -readonly [K in keyof T]: TypeOf<T[K]> }
  : Replaced<C, T>;

// Values for a type may come from an Arrow column, whose own type says what they mean. A bare count of one unit
// must not be stored as a count of another.
import { fail } from '@proj/buffer/internal';
import { isColumn } from '../arrays/column.js';
import type { Extension } from '../types/extension.js';
import { childFields, decodedType, isUnion } from '../types/kinds.js';
import { rowKeys } from '../types/lookup.js';
import type { DataType, Field } from '../types/model.js';
import { typeName } from '../types/name.js';
import { fromHalf } from '../values/floats.js';
import { itemsOf } from './lists.js';
import { tagOf } from './records.js';

/** What a builder of the type takes a bare integer to count, if that is more than the number itself. */
function countedBy(type: DataType): string | undefined {
  if (type.kind === 'time32' || type.kind === 'time64') return `time ${type.unit}`;
  if ('unit' in type) return `${type.kind} ${type.unit}`;
  if (type.kind === 'date64') return 'timestamp ms';
  return type.kind === 'date32' || type.kind === 'intervalYearMonth' ? type.kind : undefined;
}

function readsAsDate(type: DataType): boolean {
  if (type.kind === 'timestamp') return type.unit === 's' || type.unit === 'ms';
  return type.kind === 'date32' || type.kind === 'date64';
}

function readsAsBigInt(type: DataType): boolean {
  return ['int64', 'uint64', 'time64', 'duration', 'timestamp'].includes(type.kind) && !readsAsDate(type);
}

function isLeafMisread(from: DataType, to: DataType): boolean {
  // A bigint for a decimal is its unscaled integer.
  if ('scale' in to) return readsAsBigInt(from) && to.scale !== 0;
  const meant = readsAsDate(from) ? undefined : countedBy(from);
  return meant !== undefined && countedBy(to) !== undefined && countedBy(to) !== meant;
}

/** The types of the values inside one of this type. A map's are pairs, so its entries count as a list of two. */
function itemTypes(type: DataType): DataType[] {
  return childFields(type.kind === 'map' ? type.children[0].type : type).map((child) => child.type);
}

function innerPairs(from: DataType, to: DataType): { from: DataType; to: DataType }[] {
  if (isUnion(from)) return from.children.map((member) => ({ from: member.type, to }));
  if (isUnion(to)) return to.children.map((member) => ({ from, to: member.type }));
  if (from.kind === 'struct' && to.kind === 'struct') {
    const given = new Map(rowKeys(from.children).map((key, k) => [key, from.children[k].type]));
    return rowKeys(to.children).map((key, k) => ({
      from: given.get(key) ?? { kind: 'null' },
      to: to.children[k].type,
    }));
  }
  if (from.kind === 'map' && to.kind === 'map')
    return itemTypes(from).map((own, k) => ({ from: own, to: itemTypes(to)[k] }));
  // A map gives its entries to a list as lists of two.
  const targets = from.kind === 'map' ? itemTypes(to).map(decodedType).flatMap(itemTypes) : itemTypes(to);
  const sources =
    to.kind === 'map' && from.kind !== 'struct' ? itemTypes(from).map(decodedType).flatMap(itemTypes) : itemTypes(from);
  return sources.flatMap((own) => targets.map((target) => ({ from: own, to: target })));
}

/** Whether a builder of `to` could take a value that was read from `from`, and store another meaning. */
export function isMisread(encodedFrom: DataType, encodedTo: DataType): boolean {
  const from = decodedType(encodedFrom);
  const to = decodedType(encodedTo);
  return isLeafMisread(from, to) || innerPairs(from, to).some((pair) => isMisread(pair.from, pair.to));
}

export function checkMeaning(from: DataType, to: DataType): void {
  if (!isMisread(from, to)) return;
  const problem = `values of ${typeName(from)} would change their meaning as ${typeName(to)}`;
  fail('invalid-argument', `${problem}: use cast from @proj/compute`);
}

/** The fields of a batch or a table that is given as rows. */
export function fieldsOfRows(rows: unknown): readonly Field[] | undefined {
  if (isColumn(rows)) return childFields(decodedType(rows.type));
  const { schema } = rows as { schema?: { fields: readonly Field[] } };
  return schema && 'parts' in (rows as object) ? schema.fields : undefined;
}

/** A caller's list of values for `type`, in the form that its builder takes. */
export function valuesFor(type: DataType, given: unknown, extensions?: readonly Extension[]): ArrayLike<unknown> {
  if (Array.isArray(given)) return given;
  if (isColumn(given)) {
    if (given.nullCount < given.length) checkMeaning(given.type, type);
    if (given.length > 1e8) fail('limit', `${given.length} values do not fit one array: build from a slice`);
    return [...given.iterate(extensions && { extensions })];
  }
  const values = itemsOf(given);
  const fields = fieldsOfRows(given);
  if (fields) checkMeaning({ kind: 'struct', children: fields }, type);
  const areHalves = decodedType(type).kind === 'float16' && tagOf(given) === 'Uint16Array';
  return areHalves ? Array.from(values as Uint16Array, fromHalf) : values;
}

// Turns the values of a statement's placeholders into Arrow data.
import { arrayFrom, type Column, type DataType, type Field, field, int64 } from '@proj/array';
import { snapshotOfRow } from '@proj/array/internal';
import { atPlace, badArgument, fail } from '@proj/buffer/internal';
import { RecordBatch, Schema, Table } from '@proj/record-batch';
import { isTabular } from '@proj/record-batch/internal';
import { indicesByName, indicesInList, numberIn } from './placeholders.js';
import { batchesOf, plainBatch, plainSchema } from './plain-rows.js';

/**
 * The values of the placeholders: a list, an object with their names, or a batch or table with a row for each run. They
 * are copied at the call, and need a server that has prepared statements.
 *
 * - The first value or column is for `$1`, in whatever order the server declares its placeholders. Columns that have
 *   the placeholders' names go by name.
 * - Values take the types that the server declares. Where it declares none, a whole number is int64, and the rest is as
 *   {@link arrayFrom} infers. Pass a table to choose. Dictionary and run-end columns are sent as their plain values.
 * - With no rows, nothing runs. The rows of a query are bound together.
 */
export type SqlParameters = readonly unknown[] | Readonly<Record<string, unknown>> | RecordBatch | Table;

/** A placeholder, and where its value is among those given. */
interface Binding {
  readonly name: string;
  readonly declaredType: DataType | undefined;
  readonly index: number;
}

/** What servers declare for a placeholder that takes anything. */
const WILDCARDS: readonly DataType['kind'][] = ['null', 'sparseUnion', 'denseUnion'];
const CALL_OPTIONS = ['signal', 'timeout', 'headers'];
const EXPECTED = 'parameters as an array of values, a batch, a table, or an object with the names of the placeholders';

function isRows(parameters: SqlParameters): parameters is RecordBatch | Table {
  return isTabular(parameters);
}

/** Options in the place of the parameters are a common slip, and are refused before anything is sent. */
function isNamedValues(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || Symbol.iterator in value) return false;
  return Object.keys(value).some((name) => !CALL_OPTIONS.includes(name));
}

/** Some servers take an empty batch for one more run, with the values of the row before it. */
function copyRows(rows: RecordBatch | Table): Table {
  const batches = batchesOf(rows).filter(({ numRows }) => numRows > 0);
  const copies = batches.map(plainBatch).map((batch) => {
    const columns = batch.schema.fields.map((_, index) => batch.column(index).clone());
    return new RecordBatch(batch.schema, columns, { numRows: batch.numRows });
  });
  return new Table(plainSchema(rows.schema), copies);
}

/** A run may wait for its turn while the caller fills in the next values. Gives `undefined` for nothing to bind. */
export function copyParameters(parameters: SqlParameters | undefined): SqlParameters | undefined {
  if (parameters === undefined) return undefined;
  if (isRows(parameters)) return copyRows(parameters);
  const isList = Array.isArray(parameters);
  if (!isList && !isNamedValues(parameters)) badArgument(EXPECTED, parameters);
  if (isList && !parameters.length) return undefined;
  return snapshotOfRow(parameters) as SqlParameters;
}

function typeFor(value: unknown, declared: DataType | undefined): DataType | undefined {
  // A server that cannot tell a placeholder's type may also call it text.
  const isGuess = declared?.kind === 'utf8' && typeof value !== 'string' && value !== null;
  if (declared && !WILDCARDS.includes(declared.kind) && !isGuess) return declared;
  // Inference would give int32 or float64, by the size of the number.
  return Number.isSafeInteger(value) ? int64() : undefined;
}

function toColumn(value: unknown, { declaredType, index }: Binding): Column {
  try {
    if (value === undefined) badArgument('a value or null', value);
    const type = typeFor(value, declaredType);
    return type ? arrayFrom<DataType>([value], type) : arrayFrom([value]);
  } catch (error) {
    throw atPlace(error, `parameter ${index + 1}`);
  }
}

function bindingsAt(declared: readonly Field[], indices: readonly number[]): Binding[] {
  return declared.map(({ name, type }, place) => ({ name, declaredType: type, index: indices[place] }));
}

function bindList(declared: readonly Field[], names: readonly string[]): Binding[] {
  if (declared.length) return bindingsAt(declared, indicesInList(declared, names.length));
  return names.map((name, index) => ({ name, declaredType: undefined, index }));
}

/** Gives `undefined` if the names say nothing of the placeholders. */
function bindNames(declared: readonly Field[], names: readonly string[]): Binding[] | undefined {
  const indices = declared.length ? indicesByName(declared, names) : undefined;
  if (indices) return bindingsAt(declared, indices);
  const numbers = names.flatMap((name) => numberIn(name) ?? []);
  if (!names.length || numbers.length < names.length) return undefined;

  // What is left is to go by position, so no number may be left out.
  const order = names.map((_, index) => index).sort((a, b) => numbers[a] - numbers[b]);
  const first = Math.min(1, numbers[order[0]]);
  const isComplete = order.every((index, place) => numbers[index] === first + place);
  if (!isComplete) fail('invalid-argument', `the parameters ${names.join(', ')} leave out a number or repeat one`);
  if (declared.some(({ name }) => numberIn(name) !== undefined) && names.length === declared.length) {
    const known = declared.map(({ name }) => name).join(', ');
    fail('invalid-argument', `the statement takes ${known}, but got ${names.join(', ')}`);
  }
  const sorted = order.map((index) => names[index]);
  return bindList(declared, sorted).map((binding) => ({ ...binding, index: order[binding.index] }));
}

function arrangeColumns(rows: RecordBatch | Table, declared: readonly Field[]): Table {
  const { fields, metadata } = rows.schema;
  const bindings = bindNames(declared, rows.names) ?? bindList(declared, rows.names);
  const renamed = bindings.map(({ name, index }) => ({ ...fields[index], name }));
  const schema = new Schema(renamed, metadata);
  const batches = batchesOf(rows).map((batch) => {
    const columns = bindings.map(({ index }) => batch.column(index));
    return new RecordBatch(schema, columns, { numRows: batch.numRows });
  });
  return new Table(schema, batches);
}

function bindValues(parameters: object, declared: readonly Field[]): Binding[] {
  if (Array.isArray(parameters)) {
    const names = Array.from(parameters, (_, index) => `$${index + 1}`);
    return bindList(declared, names);
  }
  const names = Object.keys(parameters);
  const known = declared.map(({ name }) => name).filter(Boolean);
  const problem = `the server names ${known.join(', ') || 'none'}, but the object has ${names.join(', ')}`;
  return bindNames(declared, names) ?? fail('invalid-argument', `expected ${EXPECTED}: ${problem}`);
}

/** The columns have the order and the names that the server has declared, and values also take its types. */
export function toParameterTable(parameters: SqlParameters, declaredSchema: Schema | undefined): Table {
  const declared = declaredSchema?.fields ?? [];
  if (isRows(parameters)) return arrangeColumns(parameters, declared);
  const bindings = bindValues(parameters, declared);
  const values = Array.isArray(parameters) ? parameters : Object.values(parameters);
  const columns = bindings.map((binding) => toColumn(values[binding.index], binding));
  const schema = new Schema(bindings.map(({ name }, place) => field(name, columns[place].type)));
  return new Table(schema, [new RecordBatch(schema, columns)]);
}

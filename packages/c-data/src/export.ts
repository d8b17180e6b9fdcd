import type { ArrayData, ArrowArray, Field } from '@proj/array';
import { badArgument, fail, release, retain } from '@proj/buffer/internal';
import type { RecordBatch, Schema } from '@proj/record-batch';
import { batchField, describeData, describeField } from './describe.js';
import type { ArrowStructures, Imported } from './import.js';
import { produce } from './producer.js';
import { type AddressSpace, type Pointer, toAddress, toPointer } from './space.js';
import { type Held, hold, isReleased, releaseStruct } from './structs.js';

/** An array, or a record batch, which crosses the interface as a struct array. */
export type Exportable = ArrowArray | RecordBatch;

type Half = 'ArrowArray' | 'ArrowSchema';

/** What exporting has added to one array or batch. */
interface Exports {
  /** Structs from `getArrow…`, each with what it was made from. */
  lent: { space: AddressSpace; half: Half; version: unknown[]; held: Held }[];
  /** After one half was extracted: the other, until it is extracted or the source is released. */
  rest?: { field?: Field; data?: ArrayData };
}

const exportsBySource = /* @__PURE__ */ new WeakMap<Exportable, Exports>();

function exportsOf(source: Exportable): Exports {
  const known = exportsBySource.get(source);
  if (known) return known;
  const exports: Exports = { lent: [] };
  exportsBySource.set(source, exports);
  // The hook is set on this one object, so that arrays which never meet C carry no code for it.
  const releaseItself = source.release;
  source.release = () => {
    const memory = exports.rest?.data?.memory;
    exports.rest = undefined;
    for (const { held } of exports.lent.splice(0)) held.drop();
    release(memory);
    releaseItself.call(source);
  };
  return exports;
}

function dataOf(source: Exportable): ArrayData {
  return source?.data ?? badArgument('an array or a record batch (for a table, see exportStream)', source);
}

function fieldOf(source: Exportable): Field {
  const { type } = dataOf(source);
  if ('schema' in source) return batchField(source.schema, source.name);
  return { name: source.name ?? '', type, nullable: true, metadata: source.metadata ?? new Map() };
}

function editsOf(data: ArrayData): number {
  const below = data.dictionary ? [data.dictionary] : data.children;
  return below.reduce((sum, child) => sum + editsOf(child), data.buffers.edits ?? 0);
}

function lend<P extends Pointer>(space: AddressSpace<P>, source: Exportable, half: Half): P {
  const data = dataOf(source);
  const version = half === 'ArrowArray' ? [data, editsOf(data)] : [data, source.name, source.metadata];
  const { lent } = exportsOf(source);
  let held = lent.find(
    (own) =>
      own.space === space &&
      own.half === half &&
      own.version.every((part, k) => part === version[k]) &&
      !isReleased(space, half, own.held.address),
  )?.held;
  if (!held) {
    const node = half === 'ArrowArray' ? describeData(space, data) : describeField(fieldOf(source));
    held = hold(space, half);
    try {
      produce(space, half, node as never, held.address);
    } catch (error) {
      held.drop();
      throw error;
    }
    lent.push({ space, half, version, held });
  }
  return toPointer(space, held.address);
}

/**
 * Lends an `ArrowArray`. The source stays usable and keeps ownership: the struct lasts until its
 * `release()`. Buffers that lie in the space are shared, and the others are copied once.
 */
export function getArrowArray<P extends Pointer>(space: AddressSpace<P>, source: Exportable): P {
  return lend(space, source, 'ArrowArray');
}

/** Lends an `ArrowSchema`, which lasts until the source's `release()`. */
export function getArrowSchema<P extends Pointer>(space: AddressSpace<P>, source: Exportable): P {
  return lend(space, source, 'ArrowSchema');
}

/** Lends both structs, as `getArrowArray` and `getArrowSchema` do. */
export function getArrowStructures<P extends Pointer>(space: AddressSpace<P>, source: Exportable): ArrowStructures<P> {
  return { array: getArrowArray(space, source), schema: getArrowSchema(space, source) };
}

function owns(source: Exportable, borrows: 'borrowsArray' | 'borrowsSchema'): boolean {
  const rest = exportsBySource.get(source)?.rest;
  if (rest) return borrows === 'borrowsArray' ? !!rest.data : !!rest.field;
  try {
    return !dataOf(source).memory?.some((ownership) => (ownership as Imported)[borrows]);
  } catch (error) {
    if ((error as { code?: string }).code === 'invalid-state') return false;
    throw error;
  }
}

/** Whether the source's data is its own to give: false if it was borrowed on import, extracted or released. */
export function ownsArrowArray(source: Exportable): boolean {
  return owns(source, 'borrowsArray');
}

/** Whether the source's schema is its own to give: false if it was borrowed on import, extracted or released. */
export function ownsArrowSchema(source: Exportable): boolean {
  return owns(source, 'borrowsSchema');
}

/** Either address may be 0, for a half that stays. Nothing changes if it throws. */
function extract(space: AddressSpace, source: Exportable, arrayOut: number, schemaOut: number): void {
  const [hasArray, hasSchema] = [ownsArrowArray(source), ownsArrowSchema(source)];
  if ((arrayOut && !hasArray) || (schemaOut && !hasSchema)) {
    fail(
      'invalid-state',
      `the ${arrayOut && !hasArray ? 'array' : 'schema'} is borrowed, extracted or released: only a clone() can be given away`,
    );
  }
  const exports = exportsOf(source);
  const { field, data } = exports.rest ?? { field: fieldOf(source), data: dataOf(source) };
  const arrayNode = arrayOut && describeData(space, data as ArrayData);
  if (schemaOut) produce(space, 'ArrowSchema', describeField(field as Field), schemaOut);
  try {
    if (arrayNode) produce(space, 'ArrowArray', arrayNode, arrayOut);
  } catch (error) {
    if (schemaOut) releaseStruct(space, 'ArrowSchema', schemaOut);
    throw error;
  }
  const rest = { field: hasSchema && !schemaOut ? field : undefined, data: hasArray && !arrayOut ? data : undefined };
  retain(rest.data?.memory);
  source.release();
  exports.rest = rest;
}

/**
 * Moves the source's data into the `ArrowArray` at `out`. The consumer's call of `release` frees it, and
 * the source cannot be read any more. Buffers that lie in the space are shared, and the others are copied once.
 */
export function extractArrowArray(space: AddressSpace, source: Exportable, out: Pointer): void {
  extract(space, source, toAddress(out, 'an ArrowArray to fill'), 0);
}

/** Moves the source's schema into the `ArrowSchema` at `out`. After that, the source can only be released or give up its array. */
export function extractArrowSchema(space: AddressSpace, source: Exportable, out: Pointer): void {
  extract(space, source, 0, toAddress(out, 'an ArrowSchema to fill'));
}

/** Moves the source into both structs, as `extractArrowArray` and `extractArrowSchema` do, or into neither. */
export function extractArrowStructures(space: AddressSpace, source: Exportable, out: ArrowStructures): void {
  extract(
    space,
    source,
    toAddress(out?.array, 'an ArrowArray to fill'),
    toAddress(out.schema, 'an ArrowSchema to fill'),
  );
}

/** Copies a schema or a field into the `ArrowSchema` at `out`, for the consumer to release. */
export function exportSchema(space: AddressSpace, schema: Schema | Field, out: Pointer): void {
  if (!(schema as Schema)?.fields && !(schema as Field)?.type) badArgument('a Schema or a field', schema);
  produce(
    space,
    'ArrowSchema',
    describeField('fields' in schema ? batchField(schema) : schema),
    toAddress(out, 'an ArrowSchema to fill'),
  );
}

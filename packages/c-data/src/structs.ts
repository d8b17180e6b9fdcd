// The three structs of the C ABI, for either pointer width.
import { dataView, dispose, invalid } from '@proj/buffer/internal';
import { type AddressSpace, allocateAt, freeAt, type Pointer, toPointer, viewAt } from './space.js';

export const DICTIONARY_ORDERED = 1;
export const NULLABLE = 2;
export const MAP_KEYS_SORTED = 4;

/** Members in order. Those that are not in `INT64` are pointers. */
const MEMBERS = {
  ArrowSchema: [
    'format',
    'name',
    'metadata',
    'flags',
    'n_children',
    'children',
    'dictionary',
    'release',
    'private_data',
  ],
  ArrowArray: [
    'length',
    'null_count',
    'offset',
    'n_buffers',
    'n_children',
    'buffers',
    'children',
    'dictionary',
    'release',
    'private_data',
  ],
  ArrowArrayStream: ['get_schema', 'get_next', 'get_last_error', 'release', 'private_data'],
} as const;
const INT64 = ['flags', 'length', 'null_count', 'offset', 'n_buffers', 'n_children'];

export type StructName = keyof typeof MEMBERS;
export type Members<S extends StructName> = Record<(typeof MEMBERS)[S][number], number>;

interface Shape {
  members: Map<string, [offset: number, width: number]>;
  size: number;
}

const shapes = /* @__PURE__ */ new Map<string, Shape>();

function shapeOf({ pointerWidth }: AddressSpace, struct: StructName): Shape {
  let shape = shapes.get(struct + pointerWidth);
  if (!shape) {
    shape = { members: new Map(), size: 0 };
    let alignment: number = pointerWidth;
    for (const member of MEMBERS[struct]) {
      const width = INT64.includes(member) ? 8 : pointerWidth;
      const offset = Math.ceil(shape.size / width) * width;
      shape.members.set(member, [offset, width]);
      shape.size = offset + width;
      alignment = Math.max(alignment, width);
    }
    shape.size = Math.ceil(shape.size / alignment) * alignment;
    shapes.set(struct + pointerWidth, shape);
  }
  return shape;
}

export function sizeOf(space: AddressSpace, struct: StructName): number {
  return shapeOf(space, struct).size;
}

function dataViewAt(space: AddressSpace, address: number, byteLength: number): DataView {
  return dataView(viewAt(space, address, byteLength));
}

function load(view: DataView, at: number, width: number): number {
  return width === 4 ? view.getUint32(at, true) : Number(view.getBigInt64(at, true));
}

function store(view: DataView, at: number, width: number, value: number): void {
  if (width === 4) view.setUint32(at, value, true);
  else view.setBigInt64(at, BigInt(value), true);
}

export function readStruct<S extends StructName>(space: AddressSpace, struct: S, address: number): Members<S> {
  const { members, size } = shapeOf(space, struct);
  const view = dataViewAt(space, address, size);
  return Object.fromEntries(Array.from(members, ([member, place]) => [member, load(view, ...place)])) as Members<S>;
}

/** Reads a struct that a producer has filled. */
export function readLive<S extends StructName>(space: AddressSpace, struct: S, address: number): Members<S> {
  if (!address) invalid(`an ${struct} pointer is null`);
  const members = readStruct(space, struct, address);
  return (members as Members<'ArrowArray'>).release ? members : invalid(`the ${struct} is already released`);
}

/** Writes the given members, and leaves the others alone. */
export function writeStruct<S extends StructName>(
  space: AddressSpace,
  struct: S,
  address: number,
  values: Partial<Members<S>>,
): void {
  const { members, size } = shapeOf(space, struct);
  const view = dataViewAt(space, address, size);
  for (const [member, value] of Object.entries(values))
    store(view, ...(members.get(member) as [number, number]), value as number);
}

/** A C array of pointers, or of integers of another width. */
export function readList(
  space: AddressSpace,
  address: number,
  count: number,
  width: number = space.pointerWidth,
): number[] {
  if (!count) return [];
  if (!address) invalid(`a list of ${count} entries is a null pointer`);
  const view = dataViewAt(space, address, count * width);
  return Array.from({ length: count }, (_, k) => load(view, k * width, width));
}

export function writeList(
  space: AddressSpace,
  address: number,
  values: readonly number[],
  width: number = space.pointerWidth,
): void {
  const view = dataViewAt(space, address, values.length * width);
  for (const [k, value] of values.entries()) store(view, k * width, width, value);
}

export function isReleased(space: AddressSpace, struct: StructName, address: number): boolean {
  return !readStruct(space, struct, address).release;
}

/** Calls a struct's release callback, unless it was released or moved. */
export function releaseStruct(space: AddressSpace, struct: StructName, address: number): void {
  const { release } = readStruct(space, struct, address);
  if (release) space.call(toPointer(space, release), 'release', toPointer(space, address));
}

/** A struct in memory of our own. */
export interface Held {
  readonly address: number;
  /** Releases whatever the struct holds, and frees it. Later calls do nothing. */
  drop(): void;
}

/** Allocates a struct in the released state. */
export function hold(space: AddressSpace, struct: StructName): Held {
  const size = sizeOf(space, struct);
  const address = allocateAt(space, size);
  let isDropped = false;
  return {
    address,
    drop() {
      if (isDropped) return;
      isDropped = true;
      try {
        releaseStruct(space, struct, address);
      } finally {
        freeAt(space, address, size);
      }
    },
  };
}

/** Moves a struct into memory of our own, and marks the source released. If that fails, it is released in place. */
export function take(space: AddressSpace, struct: StructName, source: number): Held {
  let held: Held;
  try {
    held = hold(space, struct);
  } catch (error) {
    releaseStruct(space, struct, source);
    throw error;
  }
  try {
    const size = sizeOf(space, struct);
    viewAt(space, held.address, size).set(viewAt(space, source, size));
    writeStruct(space, struct, source, { release: 0 });
    return held;
  } catch (error) {
    held.drop();
    throw error;
  }
}

/** Room for one struct of each kind, for either side to fill. */
export interface Structs<P extends Pointer> {
  readonly array: P;
  readonly schema: P;
  readonly stream: P;
  /** Releases those that still hold something, and frees the room. Later calls do nothing. */
  release(): void;
  [dispose](): void;
}

/** Allocates an `ArrowArray`, an `ArrowSchema` and an `ArrowArrayStream`, all in the released state. */
export function allocateStructs<P extends Pointer>(space: AddressSpace<P>): Structs<P> {
  const held: Held[] = [];
  const release = (): void => {
    for (const struct of held) struct.drop();
  };
  try {
    for (const struct of ['ArrowArray', 'ArrowSchema', 'ArrowArrayStream'] as const) held.push(hold(space, struct));
  } catch (error) {
    release();
    throw error;
  }
  const [array, schema, stream] = held.map(({ address }) => toPointer(space, address));
  return { array, schema, stream, release, [dispose]: release };
}

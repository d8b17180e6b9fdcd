// Structs in memory that this package allocated.
import { dispose, opaque } from '@proj/buffer/internal';
import { type AddressSpace, allocateAt, checkSpace, freeAt, type Pointer, toPointer, viewAt } from './space.js';
import { NULL_POINTER, releaseStruct, type StructName, sizeOf, writeStruct } from './structs.js';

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
    writeStruct(space, struct, source, { release: NULL_POINTER });
    return held;
  } catch (error) {
    held.drop();
    throw error;
  }
}

/** Room for one struct of each kind, for either side to fill. */
export interface Structs<P extends Pointer> {
  /** The address of the `ArrowArray`. */
  readonly array: P;
  /** The address of the `ArrowSchema`. */
  readonly schema: P;
  /** The address of the `ArrowArrayStream`. */
  readonly stream: P;
  /** Releases those that still hold something, and frees the room. Later calls do nothing. */
  release(): void;
  /** As `Symbol.dispose`, calls `release`. */
  [dispose](): void;
}

/** Allocates an `ArrowArray`, an `ArrowSchema` and an `ArrowArrayStream`, all in the released state. */
export function allocateStructs<P extends Pointer>(space: AddressSpace<P>): Structs<P> {
  checkSpace(space);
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
  return opaque({ array, schema, stream, release, [dispose]: release });
}

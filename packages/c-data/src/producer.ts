// Writes trees of structs whose release callbacks come back to this module.
import type { Ownership } from '@proj/buffer';
import { release, retain } from '@proj/buffer/internal';
import { type AddressSpace, allocateAt, freeAt, type Pointer, type Signature, viewAt } from './space.js';
import { isReleased, type Members, readStruct, type StructName, sizeOf, writeList, writeStruct } from './structs.js';

/** Bytes to copy into the space, or the address of bytes that are there already. */
export type Piece = Uint8Array | number;

/** One struct to write. It holds no view of the space, since allocating may detach those. */
export interface Node<S extends StructName> {
  readonly pieces: readonly Piece[];
  readonly children: readonly Node<S>[];
  readonly dictionary?: Node<S>;
  /** Memory that the pieces' addresses point into. */
  readonly memory?: readonly Ownership[];
  /** The struct's own members, given each piece's address and that of a list of them. */
  members(addresses: number[], list: number): Partial<Members<S>>;
}

interface Producer {
  /** By `private_data`: what releasing a struct has to do. */
  readonly exports: Map<number, { end(): void }>;
  readonly functions: Map<string, number>;
}

const producers = /* @__PURE__ */ new WeakMap<AddressSpace, Producer>();

export function producerOf(space: AddressSpace): Producer {
  if (!producers.has(space)) producers.set(space, { exports: new Map(), functions: new Map() });
  return producers.get(space) as Producer;
}

/** The space's one function pointer of this name. `run` must depend on nothing but the space. */
export function functionOf(
  space: AddressSpace,
  name: string,
  signature: Signature,
  run: (...addresses: number[]) => Pointer | undefined,
): number {
  const { functions } = producerOf(space);
  if (!functions.has(name))
    functions.set(name, Number(space.makeFunction(signature, (...args) => run(...args.map(Number)))));
  return functions.get(name) as number;
}

/** Finds a struct by its `private_data`, since a consumer may have moved it. */
function releaseOwn(space: AddressSpace, struct: StructName, address: number): undefined {
  if (isReleased(space, struct, address)) return;
  const { exports } = producerOf(space);
  const key = readStruct(space, struct, address).private_data;
  const record = exports.get(key);
  exports.delete(key);
  writeStruct(space, struct, address, { release: 0 });
  record?.end();
}

export function releaseFunction(space: AddressSpace, struct: StructName): number {
  return functionOf(space, `release ${struct}`, 'release', (address) => releaseOwn(space, struct, address));
}

const padded = (byteLength: number): number => Math.ceil(byteLength / 8) * 8;

/**
 * Fills the struct at `out`. Each struct has one allocation of its own, with its lists, its children's
 * structs and its bytes, so a child that is moved out can be released apart.
 */
export function produce<S extends 'ArrowArray' | 'ArrowSchema'>(
  space: AddressSpace,
  struct: S,
  node: Node<S>,
  out: number,
): void {
  const callback = releaseFunction(space, struct);
  const structBytes = sizeOf(space, struct);
  // Touched first, so that a bad address fails before anything is allocated.
  viewAt(space, out, structBytes).fill(0);
  const below = node.dictionary ? [...node.children, node.dictionary] : node.children;
  const listAt = below.length * structBytes;
  const childrenAt = listAt + padded(node.pieces.length * space.pointerWidth);
  // 8 spare bytes give empty buffers an address, since some consumers refuse a null pointer.
  const head = childrenAt + padded(node.children.length * space.pointerWidth) + 8;
  const size = node.pieces.reduce(
    (sum: number, piece) => sum + (typeof piece === 'number' ? 0 : padded(piece.length)),
    head,
  );
  const block = allocateAt(space, size, head);
  const structs = below.map((_, k) => block + k * structBytes);

  let next = block + head;
  const addresses = node.pieces.map((piece) => {
    if (typeof piece === 'number') return piece;
    if (!piece.length) return block + head - 8;
    viewAt(space, next, padded(piece.length)).fill(0, piece.length).set(piece);
    next += padded(piece.length);
    return next - padded(piece.length);
  });
  writeList(space, block + listAt, addresses);
  writeList(space, block + childrenAt, structs.slice(0, node.children.length));

  const { memory } = node;
  retain(memory);
  producerOf(space).exports.set(block, {
    end() {
      for (const child of structs) releaseOwn(space, struct, child);
      freeAt(space, block, size);
      release(memory);
    },
  });
  writeStruct(space, struct, out, {
    ...node.members(addresses, block + listAt),
    n_children: node.children.length,
    children: node.children.length && block + childrenAt,
    dictionary: node.dictionary ? structs[structs.length - 1] : 0,
    release: callback,
    private_data: block,
  });
  try {
    for (const [k, child] of below.entries()) produce(space, struct, child, structs[k]);
  } catch (error) {
    releaseOwn(space, struct, out);
    throw error;
  }
}

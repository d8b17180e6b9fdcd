import type { TypedArray, TypedArrayClass } from './allocate.js';
import { badArgument, fail } from './error.js';
import type { Ownership } from './ownership.js';

/** A source of memory for builders, such as a `SharedArrayBuffer` pool or a WebAssembly `malloc`. */
export interface Allocator {
  /** Returns `byteLength` bytes (always a multiple of 64), aligned to 8. They need not be zeroed. */
  allocate(byteLength: number): Uint8Array;
  /** Takes back an allocation: one that a builder outgrew, or one whose last owner was released. */
  free?(bytes: Uint8Array): void;
  /** The `WebAssembly.Memory` that allocations come from. With it, arrays survive its growth. */
  readonly memory?: { readonly buffer: ArrayBufferLike };
}

/** Remembers where views of a growable memory lie, which a detached view cannot tell any more. */
export function trackViews(memory: Allocator['memory']): {
  track<A extends TypedArray>(view: A): A;
  rebind(view: TypedArray): TypedArray | undefined;
} {
  const places = new WeakMap<TypedArray, [byteOffset: number, length: number]>();
  const track = <A extends TypedArray>(view: A): A => {
    places.set(view, [view.byteOffset, view.length]);
    return view;
  };
  return {
    track,
    rebind(view) {
      const place = places.get(view);
      return place && memory && track(new (view.constructor as TypedArrayClass)(memory.buffer, ...place));
    },
  };
}

/** The allocations of one array in a caller's allocator. They are freed together. */
export interface Arena extends Ownership {
  /** Like `GrowableBuffer`, but in the allocator's memory. */
  buffer<A extends TypedArray>(Type: TypedArrayClass<A>): { reserve(length: number): A };
  /** Makes a view of this arena known to `rebind`. */
  track<A extends TypedArray>(view: A): A;
}

/** The caller is the arena's first owner. */
export function createArena(allocator: Allocator): Arena {
  const { track, rebind } = trackViews(allocator.memory);
  const blocks = new Set<Uint8Array>();
  const current = <A extends TypedArray>(view: A): A =>
    view.length
      ? view
      : ((rebind(view) as A) ?? fail('invalid-state', "the allocator's memory grew: give the allocator a `memory`"));
  const free = (block: Uint8Array): void => {
    blocks.delete(block);
    allocator.free?.(current(block));
  };

  return {
    owners: 1,
    free: () => blocks.forEach(free),
    rebind,
    track,
    buffer<A extends TypedArray>(Type: TypedArrayClass<A>) {
      let block: Uint8Array | undefined;
      let view: A | undefined;
      return {
        reserve(length: number): A {
          // Any other allocation may have grown the memory since the last call.
          if (view) view = current(view);
          if (view && length <= view.length) return view;
          const size = Math.ceil((Math.max(length, 2 * (view?.length ?? 0), 1) * Type.BYTES_PER_ELEMENT) / 64) * 64;
          const next = allocator.allocate(size);
          if (!(next?.length >= size) || next.byteOffset % 8) {
            badArgument(`${size} bytes aligned to 8 from the allocator`, next);
          }
          blocks.add(track(next.fill(0)));
          const grown = track(new Type(next.buffer, next.byteOffset, size / Type.BYTES_PER_ELEMENT));
          if (view && block) {
            grown.set(current(view) as never);
            free(block);
          }
          block = next;
          view = grown;
          return grown;
        },
      };
    },
  };
}

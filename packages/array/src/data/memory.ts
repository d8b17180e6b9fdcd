// Memory can be freed, transferred, or moved by a WebAssembly memory that grows. A typed array shows none of
// that by throwing, so everything that reads goes through here first.
import type { TypedArray } from '@proj/buffer';
import { fail, released } from '@proj/buffer/internal';
import { type ArrayData, eachNode, type Loan } from './array-data.js';

type Memory = ArrayData['memory'];

export function isFreed(memory: Memory): boolean {
  return memory?.some((ownership) => ownership.owners === 0) ?? false;
}

export function isDetached(view: TypedArray): boolean {
  if (view[0] !== undefined) return false;
  try {
    view.subarray();
    return false;
  } catch {
    return true;
  }
}

/** A working view in place of a detached one, if one of its owners knows where it lies now. */
export function reattach(view: TypedArray, memory?: Memory): TypedArray {
  for (const ownership of memory ?? []) {
    const moved = ownership.rebind?.(view);
    if (moved) return moved;
  }
  fail('invalid-state', 'the memory was transferred, or is WebAssembly memory that grew');
}

/** Brings data up to date with its buffers, or throws if they are gone. The cost is per buffer. */
export function ensureReadable<T extends ArrayData>(data: T): T {
  const { memory } = data;
  if (isFreed(memory)) released();
  eachNode(data, (node) => {
    const { buffers } = node;
    buffers.loan?.settle();
    if (node.edits !== buffers.edits) {
      node.edits = buffers.edits;
      node.nullCount = -1;
      node.counted = undefined;
    }
    for (let k = 0; k < buffers.length; k++) {
      const view = buffers[k];
      if (view && isDetached(view)) buffers[k] = reattach(view, memory);
    }
  });
  return data;
}

/** Lets a reader that outlives one call notice, at a cost fit for each value, that its memory has moved or gone. */
export interface Watch {
  readonly memory: Memory;
  /** One byte of each ArrayBuffer, and each loan. All have a length for as long as the memory is in place. */
  readonly witnesses: (Uint8Array | Loan)[];
}

export function watchMemory(data: ArrayData): Watch {
  const witnesses = new Map<object, Uint8Array | Loan>();
  eachNode(data, ({ buffers }) => {
    for (const view of buffers) if (view?.length) witnesses.set(view.buffer, new Uint8Array(view.buffer, 0, 1));
    if (buffers.loan) witnesses.set(buffers, buffers.loan);
  });
  return { memory: data.memory, witnesses: [...witnesses.values()] };
}

export function isIntact({ memory, witnesses }: Watch): boolean {
  for (let k = 0; k < witnesses.length; k++) if (witnesses[k].length === 0) return false;
  return !isFreed(memory);
}

// A result that views its source's bytes must still not change with it. So they share the bytes only until the first
// `set` on either. The source is always written in place, and it is the result that moves to a copy.
import type { TypedArray } from '@proj/buffer';
import { classOf } from '@proj/buffer/internal';
import { type ArrayData, type Buffers, eachNode } from '../data/array-data.js';
import { isFixedWidth } from '../dispatch/store.js';

/** A source's bitmap and values, from when they were first lent until its next `set`. */
interface Original {
  /** Made just before that `set`, for all borrowers. */
  copies?: Buffers;
}

/** Where a borrowed view lies in an original. */
interface Claim {
  readonly original: Original;
  readonly buffer: number;
  readonly byteOffset: number;
  readonly length: number;
}

interface Ledger extends Buffers {
  /** Of a lender. */
  original?: Original;
  /** Of a borrower, for each buffer that it does not own. */
  claims?: readonly (Claim | undefined)[];
}

/** It is not enumerable, so that data stays fit for `postMessage`. */
function attach<K extends keyof Ledger>(buffers: Ledger, key: K, value: Ledger[K]): void {
  Object.defineProperty(buffers, key, { value, configurable: true });
}

/** `set` writes to the bitmap and the values of these, or the indices of a dictionary. */
function canBeSet({ type }: ArrayData): boolean {
  return type.kind === 'dictionary' || isFixedWidth(type);
}

function originalOf(buffers: Ledger): Original {
  if (buffers.original) return buffers.original;
  const original: Original = {};
  attach(buffers, 'original', original);
  attach(buffers, 'beforeSet', () => {
    original.copies = buffers.map((view) => view?.slice() ?? null);
    delete buffers.original;
    delete buffers.beforeSet;
  });
  return original;
}

function borrow(views: Buffers, claims: readonly (Claim | undefined)[]): Buffers {
  const buffers: Ledger = [...views];
  let moves = 0;
  const isRecalled = (): boolean => buffers.claims?.some((claim) => claim?.original.copies) ?? false;
  const settle = (): void => {
    if (!isRecalled()) return;
    const left = buffers.claims?.map((claim, k) => {
      const copy = claim?.original.copies?.[claim.buffer];
      if (!claim || !copy) return claim;
      buffers[k] = new (classOf(buffers[k] as TypedArray))(copy.buffer, claim.byteOffset, claim.length);
      return undefined;
    });
    startLoan(left);
  };
  const startLoan = (current: Ledger['claims']): void => {
    const start = ++moves;
    attach(buffers, 'claims', current);
    attach(buffers, 'loan', {
      get length() {
        return moves === start && !isRecalled() ? 1 : 0;
      },
      settle,
    });
  };
  startLoan(claims);
  // Other borrowers view the same bytes, even the copies, so a borrower never writes to those that it began with.
  attach(buffers, 'beforeSet', () => {
    for (const [k, view] of buffers.entries()) buffers[k] = view?.slice() ?? null;
    moves++;
    delete buffers.claims;
    delete buffers.loan;
    delete buffers.beforeSet;
  });
  return buffers;
}

/** One buffer of a source that `set` can write to. */
interface Lendable {
  readonly buffers: Ledger;
  readonly k: number;
  readonly view: TypedArray;
}

type Lendables = Map<ArrayBufferLike, Lendable[]>;

function lendablesOf(source: ArrayData): Lendables {
  const byMemory: Lendables = new Map();
  eachNode(source, (node) => {
    if (!canBeSet(node) && !node.buffers.loan) return;
    for (const [k, view] of node.buffers.entries()) {
      if (!view) continue;
      const lendables = byMemory.get(view.buffer) ?? [];
      lendables.push({ buffers: node.buffers, k, view });
      byMemory.set(view.buffer, lendables);
    }
  });
  return byMemory;
}

function contains(outer: TypedArray, inner: TypedArray): boolean {
  const start = inner.byteOffset - outer.byteOffset;
  return inner.length > 0 && start >= 0 && start + inner.byteLength <= outer.byteLength;
}

/** A source that borrows never writes to its bytes, so it only passes on the claim that it has itself. */
function claimOn({ buffers, k, view: outer }: Lendable, view: TypedArray): Claim | undefined {
  const whole = buffers.loan ? buffers.claims?.[k] : { original: originalOf(buffers), buffer: k, byteOffset: 0 };
  return whole && { ...whole, byteOffset: whole.byteOffset + view.byteOffset - outer.byteOffset, length: view.length };
}

/** Buffers that view the same bytes on loan, or the given ones if they have none of those that can be lent. */
function onLoan(buffers: Buffers, lendables: Lendables): Buffers {
  const lenders = buffers.map((view) => view && lendables.get(view.buffer)?.find((own) => contains(own.view, view)));
  if (!lenders.some(Boolean)) return buffers;
  return borrow(
    buffers,
    lenders.map((lender, k) => (lender ? claimOn(lender, buffers[k] as TypedArray) : undefined)),
  );
}

function remembered<K>(known: Map<K, K>, key: K, make: () => K): K {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

/** Gives each result, which may view the source beside it, a form that no `set` on the one can change in the other. */
export function lend(sources: readonly ArrayData[], results: readonly ArrayData[]): ArrayData[] {
  // What the chunks share, such as a dictionary, they go on sharing.
  const nodes = new Map<ArrayData, ArrayData>();
  const lists = new Map<Buffers, Buffers>();
  const lendTo = (node: ArrayData, lendables: Lendables): ArrayData =>
    remembered(nodes, node, () => {
      const buffers = remembered(lists, node.buffers, () => onLoan(node.buffers, lendables));
      const children = node.children.map((child) => lendTo(child, lendables));
      const dictionary = node.dictionary && lendTo(node.dictionary, lendables);
      const keepsInner = dictionary === node.dictionary && children.every((child, k) => child === node.children[k]);
      return keepsInner && buffers === node.buffers ? node : { ...node, buffers, children, dictionary };
    });
  return results.map((result, k) => lendTo(result, lendablesOf(sources[k])));
}

// Frameworks take a plain object for data. Vue and Svelte put a proxy in its place, and Immer freezes it.

const OPAQUE = { [Symbol.toStringTag]: 'Opaque' };

/**
 * Makes frameworks leave an object literal alone: Vue goes by the tag, and Svelte and Immer by the prototype.
 * Its members stay its own, so it can still be spread.
 */
export function opaque<T extends object>(members: T): T {
  return Object.setPrototypeOf(members, OPAQUE);
}

/** The same items, as an async iterable. */
export async function* slowly(items) {
  yield* items;
}

/** `Array.fromAsync`, which Node 20 lacks. */
export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

// An encoder's parts are typed arrays of any kind, and each begins at a multiple of 8 bytes.
// `isLast` says that they end the output, so that no padding follows a file's footer.
import type { TypedArray } from '@proj/buffer';
import { allocateExact, type TypedArrayClass, viewAs } from '@proj/buffer/internal';

/** Plain byte views, with the padding between them. */
export function toByteViews(parts: readonly TypedArray[], isLast = false): Uint8Array[] {
  const views: Uint8Array[] = [];
  for (const part of parts) {
    views.push(viewAs(Uint8Array, part));
    if (part.byteLength & 7 && !(isLast && part === parts.at(-1))) views.push(new Uint8Array(-part.byteLength & 7));
  }
  return views;
}

/** Sizes the output, then copies each part once. */
export function joinParts(parts: readonly TypedArray[], isLast = false): Uint8Array<ArrayBuffer> {
  const starts: number[] = [];
  let size = 0;
  for (const part of parts) {
    size += -size & 7;
    starts.push(size);
    size += part.byteLength;
  }
  const output = allocateExact(isLast ? size : size + (-size & 7));
  // A view of the output for each kind of part costs less than a byte view of each part.
  const targets = new Map<TypedArrayClass, [TypedArray, unit: number]>();
  for (let k = 0; k < parts.length; k++) {
    const Type = parts[k].constructor as TypedArrayClass;
    let target = targets.get(Type);
    if (!target) {
      target = [new Type(output.buffer, 0, Math.floor(size / Type.BYTES_PER_ELEMENT)), Type.BYTES_PER_ELEMENT];
      targets.set(Type, target);
    }
    target[0].set(parts[k] as never, starts[k] / target[1]);
  }
  return output;
}

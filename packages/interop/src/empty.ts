// Arrays that hold no value. Unlike `arrayFrom`, this keeps the builders out of a bundle.
import type { DataInit, DataType } from '@proj/array';
import { byteLengthOf, childFields, isUnion, layoutOf } from '@proj/array/internal';
import { allocate } from '@proj/buffer';

/** The parts of an array of nulls, in new memory. Runs, which apache-arrow never pads, must have no slots. */
export function nullData(type: DataType, length: number): DataInit {
  const layout = layoutOf(type);
  const [bitmap, ...others] = layout.buffers.map((spec) => allocate(byteLengthOf(spec, length)));
  // A union has no nulls of its own, so each slot names a null of its first member.
  if (isUnion(type)) others[0].fill(type.typeIds[0]);
  const childLength = length * (isUnion(type) ? 1 : (layout.childSlots ?? 0));
  return {
    type,
    length,
    buffers: [layout.hasValidity && length > 0 ? bitmap : null, ...others],
    children: childFields(type).map((child) => nullData(child.type, childLength)),
    dictionary: type.kind === 'dictionary' ? emptyData(type.values) : undefined,
  };
}

/** The parts of an array with no slots. */
export function emptyData(type: DataType): DataInit {
  return nullData(type, 0);
}

import type { ArrayData, DataInit, DataType } from '@proj/array';
import {
  type BufferSpec,
  bufferView,
  byteLengthOf,
  checkedData,
  childFields,
  entryAt,
  layoutOf,
  VALIDITY,
} from '@proj/array/internal';
import type { Ownership, TypedArray } from '@proj/buffer';
import { inColumn, invalid, trackViews } from '@proj/buffer/internal';
import { type AddressSpace, viewAt } from './space.js';
import { readList, readLive } from './structs.js';

const MAX_BUFFERS = 1e6;

/** Views an `ArrowArray` in place. The interface gives no buffer sizes, so they come from the layout. */
export function readData(space: AddressSpace, root: number, rootType: DataType, ownership: Ownership): ArrayData {
  const { track, rebind } = trackViews(space.memory);
  ownership.rebind = rebind;

  const view = (spec: BufferSpec, slots: number, address: number, byteLength: number): TypedArray => {
    if (!(byteLength >= 0 && byteLength < 2 ** 53)) invalid(`the ${spec.name} buffer would have ${byteLength} bytes`);
    if (byteLength && !address) invalid(`the ${spec.name} buffer is a null pointer, but needs ${byteLength} bytes`);
    const bytes = byteLength ? viewAt(space, address, byteLength) : new Uint8Array(0);
    const typed = bufferView(spec, slots, bytes.buffer, bytes.byteOffset, byteLength);
    return typed.buffer === space.memory?.buffer ? track(typed) : typed;
  };

  const read = (address: number, type: DataType, name?: string): DataInit => {
    try {
      const struct = readLive(space, 'ArrowArray', address);
      const { length, null_count: nullCount, n_buffers: given } = struct;
      if (
        !(
          length >= 0 &&
          struct.offset >= 0 &&
          length + struct.offset < 2 ** 53 &&
          nullCount >= -1 &&
          nullCount <= length
        )
      ) {
        invalid(`the length, offset and null count are ${length}, ${struct.offset} and ${nullCount}`);
      }
      const layout = layoutOf(type);
      const specs = layout.buffers(type);
      const fields = childFields(type);
      // For views, the sizes of the data buffers take the place of the last spec.
      const count = specs.length + (layout.noValidity ? 0 : 1);
      // polars gives its null arrays a validity buffer.
      if (
        layout.variadic
          ? given < count || given > MAX_BUFFERS
          : given !== count && !(type.kind === 'null' && given === 1)
      ) {
        invalid(`${type.kind} needs ${layout.variadic ? 'at least ' : ''}${count} buffers, found ${given}`);
      }
      if (struct.n_children !== fields.length)
        invalid(`${type.kind} needs ${fields.length} children, found ${struct.n_children}`);
      if (!!struct.dictionary !== (type.kind === 'dictionary'))
        invalid('only one of the schema and the array has a dictionary');

      const pointers = readList(space, struct.buffers, given);
      const validity = layout.noValidity ? 0 : (pointers.shift() as number);
      // The buffers of an empty array may be anything, so none of them is read.
      const offset = length && struct.offset;
      const slots = offset + length;
      const sized = (spec: BufferSpec, pointer: number): TypedArray =>
        view(spec, slots, pointer, slots && byteLengthOf(spec, slots));
      const buffers = [validity && nullCount ? sized(VALIDITY, validity) : null];
      for (const [k, spec] of specs.entries()) {
        if (spec.name !== 'data') {
          buffers.push(sized(spec, pointers[k]));
        } else if (layout.variadic) {
          const sizes = readList(space, pointers[given - 2], given - count, 8);
          for (const [index, size] of sizes.entries()) buffers.push(view(spec, slots, pointers[k + index], size));
        } else {
          buffers.push(
            view(spec, slots, pointers[k], entryAt(buffers[1] as Int32Array, slots, specs[0].width > 4 ? 1 : 0)),
          );
        }
      }
      const children = readList(space, struct.children, fields.length).map((child, k) =>
        read(child, fields[k].type, fields[k].name),
      );
      const dictionary = type.kind === 'dictionary' ? read(struct.dictionary, type.values) : undefined;
      return { type, length, offset, nullCount, buffers, children, dictionary };
    } catch (error) {
      throw inColumn(error, name);
    }
  };
  return { ...checkedData(read(root, rootType)), memory: [ownership] };
}

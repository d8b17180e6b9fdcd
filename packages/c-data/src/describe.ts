// Turns fields and arrays into the structs that are to be written.
import { type ArrayData, type Field, formatString } from '@proj/array';
import { checkWritable, childFields, countNulls, isolate, layoutOf, live } from '@proj/array/internal';
import { viewAs } from '@proj/buffer/internal';
import type { Schema } from '@proj/record-batch';
import { structOf } from '@proj/record-batch/internal';
import type { Node, Piece } from './producer.js';
import type { AddressSpace } from './space.js';
import { DICTIONARY_ORDERED, MAP_KEYS_SORTED, NULLABLE } from './structs.js';
import { encodeCString, encodeMetadata } from './text.js';

export function batchField(schema: Schema, name = ''): Field {
  return { name, type: structOf(schema), nullable: false, metadata: schema.metadata };
}

export function describeField({ name, type, nullable, metadata }: Field): Node<'ArrowSchema'> {
  const isDictionary = type.kind === 'dictionary';
  const flags =
    (nullable ? NULLABLE : 0) |
    (isDictionary && type.ordered ? DICTIONARY_ORDERED : 0) |
    (type.kind === 'map' && type.keysSorted ? MAP_KEYS_SORTED : 0);
  return {
    pieces: [encodeCString(formatString(type)), encodeCString(name), encodeMetadata(metadata) ?? 0],
    children: childFields(type).map(describeField),
    dictionary: isDictionary
      ? describeField({ name: '', type: type.values, nullable: true, metadata: new Map() })
      : undefined,
    members: (addresses) => ({ format: addresses[0], name: addresses[1], metadata: addresses[2], flags }),
  };
}

export function describeData(space: AddressSpace, root: ArrayData): Node<'ArrowArray'> {
  const isResident = (data: ArrayData): boolean =>
    data.buffers.every((view) => !view?.length || space.addressOf(view) !== undefined) &&
    data.children.every(isResident);

  const describe = (source: ArrayData): Node<'ArrowArray'> => {
    const layout = layoutOf(source.type);
    checkWritable(layout, source);
    // What has to be copied is first cut down to its own bytes. A batch passes its offset on to its
    // columns in any case, which is free, and which some consumers need.
    const isCut = !isResident(source) || (layout.name === 'struct' && !source.buffers[0]);
    const data = isCut ? isolate(layout, layout.buffers(source.type), source) : source;
    let isShared = false;
    const pieces = data.buffers.slice(layout.noValidity ? 1 : 0).map((view): Piece => {
      if (!view) return 0;
      const address = view.length ? space.addressOf(view) : undefined;
      isShared ||= address !== undefined;
      return address === undefined ? viewAs(Uint8Array, view) : Number(address);
    });
    if (layout.variadic)
      pieces.push(
        viewAs(
          Uint8Array,
          BigInt64Array.from(data.buffers.slice(2), (view) => BigInt(view?.length ?? 0)),
        ),
      );
    const members = {
      length: data.length,
      offset: data.offset,
      null_count: countNulls(data),
      n_buffers: pieces.length,
    };
    return {
      pieces,
      children: data.children.map(describe),
      dictionary: data.dictionary && describe(data.dictionary),
      memory: isShared ? root.memory : undefined,
      members: (_, buffers) => ({ ...members, buffers }),
    };
  };
  return describe(live(root));
}

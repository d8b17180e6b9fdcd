import type { DataType, Field, IntegerType } from '@proj/array';
import { checkType, decodeUtf8, parseFormatString } from '@proj/array/internal';
import { fail, inColumn, invalid } from '@proj/buffer/internal';
import { Schema } from '@proj/record-batch';
import type { AddressSpace } from './space.js';
import { DICTIONARY_ORDERED, MAP_KEYS_SORTED, NULLABLE, readList, readLive } from './structs.js';
import { readCString, readMetadata } from './text.js';

// Pointers can form cycles and share children, so a few structs can stand for any number of fields.
const MAX_DEPTH = 64;
const MAX_FIELDS = 1e6;

/** Copies an `ArrowSchema` into a field. */
export function readField(space: AddressSpace, root: number): Field {
  let count = 0;
  const read = (address: number, depth: number): Field => {
    const struct = readLive(space, 'ArrowSchema', address);
    const name = struct.name ? decodeUtf8(readCString(space, struct.name)) : '';
    try {
      if (!struct.format) invalid('the format string is a null pointer');
      if (struct.n_children < 0) invalid(`n_children is ${struct.n_children}`);
      count += struct.n_children;
      if (depth > MAX_DEPTH || count > MAX_FIELDS)
        fail('limit', `the schema has over ${MAX_DEPTH} levels or ${MAX_FIELDS} fields`);
      const children = readList(space, struct.children, struct.n_children).map((child) => read(child, depth + 1));
      const format = decodeUtf8(readCString(space, struct.format));
      let type: DataType = parseFormatString(format, children, !!(struct.flags & MAP_KEYS_SORTED));
      if (struct.dictionary) {
        const values = read(struct.dictionary, depth + 1).type;
        if (values.kind === 'dictionary') fail('unsupported', "a dictionary's values are a dictionary themselves");
        const ordered = !!(struct.flags & DICTIONARY_ORDERED);
        type = checkType({ kind: 'dictionary', values, indices: type as IntegerType, ordered }, 'invalid-data');
      }
      return { name, type, nullable: !!(struct.flags & NULLABLE), metadata: readMetadata(space, struct.metadata) };
    } catch (error) {
      throw inColumn(error, name || undefined);
    }
  };
  return read(root, 0);
}

/** A batch crosses the interface as a struct whose children are its columns. */
export function toSchema({ type, metadata }: Field): Schema {
  return type.kind === 'struct'
    ? new Schema(type.children, metadata)
    : invalid(`a record batch needs the format "+s", found ${type.kind}`);
}

// The field that holds the values of several fields, at every depth.

import {
  type DataType,
  type DictionaryType,
  type Field,
  field,
  type MapType,
  type RunEndEncodedType,
  typeEquals,
  typeName,
  type UnionType,
} from '@proj/array';
import { checkType, childFields, decoded, type Family, familyOf, isUnion, metadataOf } from '@proj/array/internal';
import { fail } from '@proj/buffer/internal';
import { matchByName } from '../cast/nested/members.js';
import { withinColumn } from '../operand.js';
import { commonBytes, commonDuration, commonInstant, commonInteger, commonNumber, commonTime } from './flat.js';
import { entriesIn, metadataOfValues } from './metadata.js';

type Types = readonly DataType[];
type Widen = (types: Types) => DataType;

const NULL_TYPE: DataType = { kind: 'null' };

/** For each name in order of first appearance, the field that each list has. Repeats of a name pair up in order. */
function groupByName(lists: readonly (readonly Field[])[]): Field[][] {
  const groups: Field[][] = [];
  for (const fields of lists) {
    const firsts = groups.map(([first]) => first);
    for (const [k, match] of matchByName(firsts, fields).entries()) {
      if (match < 0) groups.push([fields[k]]);
      else groups[match].push(fields[k]);
    }
  }
  return groups;
}

/** The columns of several schemas, or the fields of several structs. One that is missing counts as all null. */
export function commonFields(lists: readonly (readonly Field[])[]): Field[] {
  return groupByName(lists).map((group) => {
    const [{ name }] = group;
    return withinColumn(name, () =>
      commonField(group.length < lists.length ? [...group, field(name, NULL_TYPE)] : group),
    );
  });
}

function childrenAt(types: Types, k: number): Field[] {
  return types.map((type) => childFields(type)[k]);
}

function commonStruct(types: Types): DataType {
  return { kind: 'struct', children: commonFields(types.map(childFields)) };
}

function commonList(types: Types): DataType {
  const [first] = types;
  const children = [commonField(childrenAt(types, 0))] as const;
  if ('size' in first && types.every((type) => 'size' in type && type.size === first.size)) {
    return { kind: 'fixedSizeList', size: first.size, children };
  }
  const isLarge = types.some(({ kind }) => kind.startsWith('large'));
  if (types.every(({ kind }) => kind.endsWith('View')))
    return { kind: isLarge ? 'largeListView' : 'listView', children };
  return { kind: isLarge ? 'largeList' : 'list', children };
}

/** Writers name a map's children as they like, so those pair up by place. */
function commonMap(types: Types): DataType {
  const entries = childrenAt(types, 0);
  const pairs = entries.map(({ type }) => type);
  const key = { ...commonField(childrenAt(pairs, 0)), nullable: false };
  const type: MapType['children'][0]['type'] = { kind: 'struct', children: [key, commonField(childrenAt(pairs, 1))] };
  const entry = field(commonName(entries), type, { nullable: false, metadata: metadataOfValues(entries, type) });
  return { kind: 'map', keysSorted: types.every((own) => (own as MapType).keysSorted), children: [entry] };
}

function commonUnion(types: Types): DataType {
  const unions = types as readonly UnionType[];
  const groups = groupByName(unions.map(childFields));
  const children = groups.map((group) => withinColumn(group[0].name, () => commonField(group)));
  const tagsOf = (union: UnionType): string => JSON.stringify([union.typeIds, union.children.map(({ name }) => name)]);
  const typeIds = new Set(unions.map(tagsOf)).size === 1 ? unions[0].typeIds : [...children.keys()];
  const kind = unions.every((union) => union.kind === 'sparseUnion') ? 'sparseUnion' : 'denseUnion';
  return checkType({ kind, typeIds, children }, 'invalid-argument');
}

/** Types have a common one if they are widened by the same rule. Those with no rule must be equal. */
const RULES: { readonly [F in Family]?: Widen } = {
  integer: commonNumber,
  float: commonNumber,
  decimal: commonNumber,
  instant: commonInstant,
  time: commonTime,
  duration: commonDuration,
  text: commonBytes,
  binary: commonBytes,
  list: commonList,
  struct: commonStruct,
  union: commonUnion,
};

function ruleOf(type: DataType): Widen | undefined {
  return type.kind === 'map' ? commonMap : RULES[familyOf(type)];
}

function commonPlainType(types: Types): DataType {
  const [first = NULL_TYPE] = types;
  const widen = ruleOf(first);
  const stranger = types.find((type) => (widen ? ruleOf(type) !== widen : type.kind !== first.kind));
  if (stranger) {
    const both = `${typeName(first)} and ${typeName(stranger)}`;
    fail('invalid-argument', `no type holds both ${both}: cast one of them first, or rename its column`);
  }
  // Equal types with children may still differ in those children's metadata.
  const isSettled = !('children' in first) && types.every((type) => typeEquals(type, first));
  return widen && !isSettled ? widen(types) : first;
}

/** Only the children of lists, maps and runs can differ in name. Any choice will do that ignores their order. */
function commonName(fields: readonly Field[]): string {
  return fields.map(({ name }) => name).sort()[0];
}

/** A union has its nulls in its members. */
function admittingNulls(type: DataType): DataType {
  if (!isUnion(type) || type.children.some(({ nullable }) => nullable)) return type;
  return { ...type, children: type.children.map((member) => ({ ...member, nullable: true })) };
}

type Contents = Pick<Field, 'type' | 'metadata'>;

/** The types of the fields that have values. */
function typesOf(fields: readonly Field[]): DataType[] {
  return fields.map(({ type }) => type).filter(({ kind }) => kind !== 'null');
}

function plainContents(fields: readonly Field[]): Contents {
  const values = fields.map((own) => ({ ...own, ...decoded(own) }) as Field);
  const types = typesOf(values);
  const type = commonPlainType(types);
  return { type: types.length < values.length ? admittingNulls(type) : type, metadata: metadataOfValues(values, type) };
}

// Metadata can lie on an encoding or on its values. It is judged as one, and each entry goes back where it was.

function dictionaryContents(fields: readonly Field[], types: readonly DictionaryType[]): Contents {
  const values = commonField(
    fields.map((own) =>
      own.type.kind === 'dictionary' ? field(own.name, own.type.values, { metadata: metadataOf(own) }) : own,
    ),
  );
  const valuesMetadata = entriesIn(
    values.metadata,
    types.map((type) => type.valuesMetadata),
  );
  const type: DictionaryType = {
    kind: 'dictionary',
    values: values.type,
    indices: commonInteger(types.map(({ indices }) => indices)),
    ordered: types.every(({ ordered }) => ordered),
    ...(valuesMetadata.size > 0 && { valuesMetadata }),
  };
  return {
    type,
    metadata: entriesIn(
      values.metadata,
      fields.map(({ metadata }) => metadata),
    ),
  };
}

function runContents(fields: readonly Field[], types: readonly RunEndEncodedType[]): Contents {
  const inner = childrenAt(types, 1);
  const values = commonField(
    fields.map((own) => {
      if (own.type.kind !== 'runEndEncoded') return own;
      const [, child] = own.type.children;
      return { ...child, metadata: new Map([...child.metadata, ...own.metadata]) };
    }),
  );
  const metadata = entriesIn(
    values.metadata,
    inner.map((child) => child.metadata),
  );
  const children = [commonField(childrenAt(types, 0)), { ...values, name: commonName(inner), metadata }];
  return {
    type: { kind: 'runEndEncoded', children } as unknown as RunEndEncodedType,
    metadata: entriesIn(
      values.metadata,
      fields.map((own) => own.metadata),
    ),
  };
}

/** An encoding stays only if all fields with values have it. */
function commonContents(fields: readonly Field[]): Contents {
  const types = typesOf(fields);
  if (types.length === 0) return plainContents(fields);
  if (types.every((type) => type.kind === 'dictionary')) return dictionaryContents(fields, types);
  if (types.every((type) => type.kind === 'runEndEncoded')) return runContents(fields, types);
  return plainContents(fields);
}

function commonField(fields: readonly Field[]): Field {
  const nullable = fields.some((own) => own.nullable || decoded(own).type.kind === 'null');
  return { name: commonName(fields), nullable, ...commonContents(fields) };
}

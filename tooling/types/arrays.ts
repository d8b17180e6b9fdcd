import * as A from '@proj/array';
import { bool8, json, tensor, uuid } from '@proj/array/extensions';
import { exactly } from './exactly.js';

// @ts-expect-error: the helper itself can fail
exactly<string>()(1);

const ints = A.int32Array([1, null]);
exactly<number | null | undefined>()(ints.get(0));
exactly<number | null>()(ints.at(0));
exactly<Int32Array>()(ints.sliceView(1).values);
exactly<(number | null)[]>()([...ints]);
ints.set(0, 5n);
// @ts-expect-error: a string is no int32
ints.set(0, 'five');
// @ts-expect-error: nor here
A.arrayFrom(['five'], A.int32());
// @ts-expect-error: strings cannot be overwritten
A.utf8Array(['a']).set(0, 'b');

const longs = A.arrayFrom([1, 2n], A.int64());
declare const unknownOptions: A.ConvertOptions;
exactly<(bigint | null)[]>()(longs.toArray());
exactly<(number | null)[]>()(longs.toArray({ int64: 'number' }));
exactly<(number | bigint | null)[]>()(longs.toArray(unknownOptions));

const money = A.arrayFrom(['1.5', 2, 3n], A.decimal128(9, 2));
exactly<(string | null)[]>()(money.toArray());
exactly<(bigint | null)[]>()(money.toArray({ decimal: 'unscaled' }));
exactly<(Date | null)[]>()(A.arrayFrom([new Date()], A.timestamp()).toArray());
exactly<(bigint | null)[]>()(A.arrayFrom([new Date()], A.timestamp('ns')).toArray());
exactly<(Date | null)[]>()(A.arrayFrom([1n], A.timestamp('ns')).toArray({ temporal: 'date' }));
exactly<(number | null)[]>()(A.date32Array([]).toArray({ temporal: 'raw' }));

const trips = A.arrayFrom([{ stops: ['a'] }], A.struct({ id: A.uint8(), stops: A.list(A.dictionary(A.utf8())) }));
exactly<{ id: number | null; stops: (string | null)[] | null } | null>()(trips.front());
exactly<Uint8Array>()(trips.child('id').values);
exactly<(string | null)[]>()(trips.child('stops').child.dictionary.toArray());

const maps = A.arrayFrom([new Map([['a', true]])], A.map(A.utf8(), A.bool()));
exactly<[string, boolean | null][] | null>()(maps.front());
exactly<(Map<string, boolean | null> | null)[]>()(maps.toArray({ map: 'Map' }));
exactly<string | number | null>()(A.arrayFrom([1, 'a'], A.denseUnion({ n: A.int8(), s: A.utf8() })).front());
exactly<Uint8Array | null>()(A.arrayFrom([], A.runEndEncoded(A.binary())).front());
exactly<string | null>()(A.arrayBuilder(A.utf8()).append('a').flush().front());
exactly<number | null>()(A.concat([ints, A.take(ints, [0])]).front());

exactly<string | null>()(A.arrayFrom([null, 'a']).front());
exactly<Float32Array>()(A.arrayFrom(new Float32Array(1)).values);
exactly<{ at: Date | null; tags: (boolean | null)[] | null } | null>()(
  A.arrayFrom([{ at: new Date(), tags: [true] }]).front(),
);

export const dynamic: A.AnyArray[] = [ints, money, trips, maps];
declare const any: A.AnyArray;
export const values: unknown[] = any.toArray();
if (any.layout === 'utf8') exactly<string | null>()(any.front());
exactly<number>()(any.visit((array) => array.length));
exactly<number>()(any.visit({ primitive: (array) => array.values.byteLength, default: () => 0 }));
exactly<Int32Array>()(ints.visit({ primitive: (array) => array.values }));
// @ts-expect-error: the other layouts have no handler
any.visit({ primitive: () => 1 });

exactly<number | null | undefined>()(longs.get(0, { int64: 'number' }));
exactly<(number | null)[]>()([...longs.iterate({ int64: 'number' })]);
exactly<(number | null | undefined)[]>()([0, 1].map((i, position) => ints.get(i, position)));
A.arrayFrom(['5'], A.int64());
A.arrayFrom(['2024-01-01'], A.date32());
// @ts-expect-error: only builders parse text
longs.set(0, '5');

const vectors = A.fixedSizeListArray(A.float32Array([1, 2]), 2);
exactly<Float32Array>()(vectors.values);
exactly<Float32Array | (number | null)[] | null>()(vectors.toArray({ list: 'view' })[0]);
exactly<(string | null)[] | null>()(trips.child('stops').toArray({ list: 'view' })[0]);

const ids = A.arrayFrom(['text'], uuid.field('id'), { extensions: [uuid] });
exactly<(Uint8Array | null)[]>()(ids.toArray());
exactly<(string | null)[]>()(ids.toArray({ extensions: [json, uuid] }));
exactly<(Uint8Array | null)[]>()(ids.toArray({ extensions: [json] }));
const marked = A.arrayFrom([{ on: true }], A.struct([bool8.field('on'), tensor.field('t', A.int8(), [2])]));
const markedRow = marked.toArray({ extensions: [bool8, tensor] })[0];
exactly<boolean | null | undefined>()(markedRow?.on);
exactly<Int8Array | (number | null)[] | undefined>()(markedRow?.t?.values);

const withUuid = { extensions: [uuid] };
type Ids = (string | null)[] | null;
exactly<Ids[]>()(A.listArray([0, 1], ids).toArray(withUuid));
exactly<Ids[]>()(A.fixedSizeListArray(ids, 1).toArray(withUuid));
exactly<Ids[]>()(A.arrayFrom([ids]).toArray(withUuid));
exactly<Ids[]>()(A.arrayFrom([A.dictionaryArray(ints, ids)]).toArray(withUuid));
exactly<(string | null)[]>()(A.arrayFrom(ids).toArray(withUuid));
exactly<(string | null)[]>()(A.dictionaryArray(ints, ids).toArray(withUuid));
exactly<(string | null)[]>()(A.dictionaryArray(ints, ids).dictionary.toArray(withUuid));
exactly<(string | null)[]>()(A.runEndEncodedArray(ints, ids).toArray(withUuid));
exactly<(string | null)[]>()(A.structArray({ ids }).child('ids').toArray(withUuid));
exactly<(string | null)[]>()(A.arrayFrom([], A.dictionary(uuid.field('id'))).toArray(withUuid));
exactly<([string, number | null][] | null)[]>()(A.arrayFrom([], A.map(uuid.field('id'), A.int8())).toArray(withUuid));
exactly<(bigint | null)[]>()(A.arrayFrom(money).toArray({ decimal: 'unscaled' }));

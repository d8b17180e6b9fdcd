import * as A from '@proj/array';
import { bool8, json, tensor, uuid } from '@proj/array/extensions';
import { describe, expect, test } from 'vitest';
import { refuses } from '../../../tooling/support/expect.mjs';

const { arrayFrom } = A;
const options = { extensions: [uuid, json, bool8, tensor] };
const ID = '00112233-4455-6677-8899-aabbccddeeff';
const ID_BYTES = Uint8Array.from({ length: 16 }, (_, k) => k * 17);

describe.each([
  ['uuid', uuid.field('x'), ID, ID_BYTES],
  ['json', json.field('x'), { a: [1, null], b: 'é' }, '{"a":[1,null],"b":"é"}'],
  ['json in views', json.field('x', { storage: A.utf8View() }), 'text', '"text"'],
  ['bool8', bool8.field('x'), true, 1],
  ['tensor', tensor.field('x', A.float32(), [1, 2]), { shape: [1, 2], values: Float32Array.of(1, 2) }, [1, 2]],
])('%s', (_, field, value, stored) => {
  const values = [value, null, value, value, value, value];

  test('gives its meaning when it is passed, and its storage when not', () => {
    const array = arrayFrom(values, field, options).sliceView(1);
    const expected = values.slice(1);
    expect([array.toArray(options), [...array.iterate(options)], array.get(1, options)]).toEqual([
      expected,
      expected,
      value,
    ]);
    expect([array.get(1), array.get(1, { extensions: [] })]).toEqual([stored, stored]);
    expect(A.equals(arrayFrom(array, field, options), array)).toBe(true);
    expect(arrayFrom([stored], field).get(0, options)).toEqual(value);
  });

  test.each([
    ['a list', A.list(field), (own) => [own, own]],
    ['a struct', A.struct([field]), (x) => ({ x })],
    ['a map', A.map(A.utf8(), field), (own) => [['key', own]]],
    ['a union', A.denseUnion([A.field('other', A.date32()), field]), (own) => own],
    ['runs', A.runEndEncoded(field), (own) => own],
    ['a dictionary', { ...field, type: A.dictionary(field.type) }, (own) => own],
  ])('works in %s', (_, type, nest) => {
    const nested = values.map(nest);
    expect(A.arrayBuilder(type, options).appendAll(nested).flush().toArray(options)).toEqual(nested);
    expect(arrayFrom(nested, type, options).toArray(options)).toEqual(nested);
  });

  test('refuses another storage', () => {
    const array = arrayFrom([1.5], A.float64(), { metadata: field.metadata });
    refuses(() => array.toArray(options), 'invalid-data', /is stored as/);
  });
});

test('a UUID may be in upper case, but in no other form', () => {
  expect(arrayFrom([ID.toUpperCase(), ID_BYTES], uuid.field('id'), options).toArray(options)).toEqual([ID, ID]);
  for (const value of [ID.slice(1), ID.replaceAll('-', ''), ID.replace('a', 'g'), 5]) {
    refuses(() => arrayFrom([value], uuid.field('id'), options), 'invalid-argument', /"id", row 0: expected a UUID/);
  }
});

test('JSON is never read or written with a loss', () => {
  const read = (text) => arrayFrom([null, text], json.field('doc')).toArray(options)[1];
  refuses(() => read('{oops'), 'invalid-data', /"doc", row 1: expected JSON/);
  refuses(() => read('{"id": 9007199254740993}'), 'out-of-range', /9007199254740993/);
  expect(read('["9007199254740993", 9007199254740992, 0.12345678901234568, 1e+21]')).toEqual([
    '9007199254740993',
    2 ** 53,
    0.12345678901234568,
    1e21,
  ]);
  const circle = {};
  circle.self = circle;
  for (const value of [1n, [Number.NaN], { a: new Map([[1, 2]]) }, () => {}, circle]) {
    refuses(() => arrayFrom([value], json.field('doc'), options), 'invalid-argument', /row 0/);
  }
});

test('any byte but 0 is true', () => {
  expect(arrayFrom([0, -3], bool8.field('b'), options).toArray(options)).toEqual([false, true]);
});

test('a tensor views its data, and carries its names and permutation', () => {
  const field = tensor.field('t', A.int16(), [2, 3], { dimNames: ['y', 'x'], permutation: [1, 0] });
  expect(field.metadata.get('ARROW:extension:metadata')).toBe(
    '{"shape":[2,3],"dim_names":["y","x"],"permutation":[1,0]}',
  );
  const array = arrayFrom([[1, 2, 3, 4, 5, 6]], field, options);
  const value = array.get(0, options);
  expect(value).toEqual({ shape: [2, 3], dimNames: ['y', 'x'], permutation: [1, 0], values: array.values });
  expect(value.values.buffer).toBe(array.values.buffer);
  for (const other of [{ shape: [3, 2] }, { permutation: [0, 1] }]) {
    refuses(
      () => arrayFrom([{ ...value, ...other }], field, options),
      'invalid-argument',
      /expected the shape \[2,3\]/,
    );
  }
  refuses(() => tensor.field('t', A.int8(), [2, -1]), 'invalid-argument');
  refuses(() => tensor.field('t', A.int8(), [2, 1], { permutation: [0, 0] }), 'invalid-argument');
  for (const parameters of ['', '{}', '{"shape":[7]}']) {
    array.metadata = new Map(field.metadata).set('ARROW:extension:metadata', parameters);
    refuses(() => array.toArray(options), 'invalid-data');
  }
});

test('a tensor value may not rename its dimensions', () => {
  const field = tensor.field('t', A.int8(), [1, 1], { dimNames: ['x', 'y'] });
  const value = { shape: [1, 1], values: [7] };
  expect(arrayFrom([value, { ...value, dimNames: ['x', 'y'] }], field, options).toArray()).toEqual([[7], [7]]);
  const renamed = /expected the dimNames \["x","y"\], found \["y","x"\]/;
  refuses(() => arrayFrom([{ ...value, dimNames: ['y', 'x'] }], field, options), 'invalid-argument', renamed);
  const other = arrayFrom([[7]], tensor.field('t', A.int8(), [1, 1], { dimNames: ['y', 'x'] }));
  refuses(() => arrayFrom(other, field, options), 'invalid-argument', renamed);
});

test("a tensor's permutation is read under either key", () => {
  const read = (parameters) => {
    const metadata = {
      'ARROW:extension:name': tensor.name,
      'ARROW:extension:metadata': JSON.stringify({ shape: [1, 2], ...parameters }),
    };
    return arrayFrom([[1, 2]], A.fixedSizeList(A.int8(), 2), { metadata }).get(0, options);
  };
  const plain = { shape: [1, 2], values: Int8Array.of(1, 2) };
  expect(read({ dim_names: null, permutations: null })).toStrictEqual(plain);
  for (const permutation of [undefined, null, [1, 0]]) {
    expect(read({ permutation, permutations: [1, 0] })).toStrictEqual({ ...plain, permutation: [1, 0] });
  }
  refuses(() => read({ permutation: [0, 1], permutations: [1, 0] }), 'invalid-data', /they differ/);
  refuses(() => read({ permutations: [1, 1] }), 'invalid-data');
});

test("a user's extension gets its parameters, and its storage in the form that it asks for", () => {
  const money = {
    name: 'example.money',
    storageOptions: { int64: 'number' },
    read: (_, currency) => (cents) => `${cents / 100} ${currency}`,
    write: () => (text) => Math.round(Number.parseFloat(text) * 100),
  };
  const metadata = { 'ARROW:extension:name': money.name, 'ARROW:extension:metadata': 'NOK' };
  const array = arrayFrom(['1.5 NOK'], A.int64(), { metadata, extensions: [money] });
  expect([array.get(0), array.get(0, { extensions: [money], int64: 'bigint' })]).toEqual([150n, '1.5 NOK']);
  refuses(() => array.toArray({ extensions: money }), 'invalid-argument', /a list of extensions/);
});

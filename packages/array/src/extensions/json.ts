import { isArrowError } from '@proj/buffer';
import { badArgument, describe, fail, invalid } from '@proj/buffer/internal';
import { isRecord, keysOf } from '../builders/records.js';
import type { Extension, ExtensionType } from '../types/extension.js';
import { isText } from '../types/kinds.js';
import type { DataType, SimpleType } from '../types/model.js';
import { isPlainObject } from '../values/objects.js';
import { extensionField, type FieldOptions, type NamedField, refuseStorage } from './canonical.js';

const NAME = 'arrow.json';

type TextType = SimpleType<'utf8' | 'largeUtf8'> | SimpleType<'utf8View'>;

function checkStorage(storage: DataType): void {
  if (!isText(storage)) refuseStorage(NAME, 'utf8, largeUtf8 or utf8View', storage);
}

/** Strings, which are skipped, and numbers that are written as long integers. */
const STRING_OR_LONG_INTEGER = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

/** `JSON.parse` would round such an integer without a word. */
function refuseRoundedIntegers(text: string): void {
  if (!/\d{16}/.test(text)) return;
  for (const [token] of text.matchAll(STRING_OR_LONG_INTEGER)) {
    const number = Number(token);
    // The second form is how JavaScript writes a large number that it does hold.
    if (token[0] === '"' || `${number}` === token || (Number.isFinite(number) && BigInt(number) === BigInt(token)))
      continue;
    fail('out-of-range', `the JSON integer ${token.slice(0, 40)} does not fit a number: read the column as text`);
  }
}

function parse(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    invalid(`expected JSON, found ${describe(text)}`);
  }
  refuseRoundedIntegers(text);
  return value;
}

/** Stands between a value and `JSON.stringify`, which would drop or blank what it cannot hold. */
function withoutLoss(_key: string, value: unknown): unknown {
  if (isRecord(value))
    return isPlainObject(value) ? value : Object.fromEntries(keysOf(value).map((key) => [key, value[key]]));
  const isScalar = ['string', 'boolean', 'undefined'].includes(typeof value) || Number.isFinite(value);
  return isScalar || value === null || Array.isArray(value) ? value : badArgument('a value that JSON can hold', value);
}

function stringify(value: unknown): string {
  try {
    return JSON.stringify(value, withoutLoss);
  } catch (error) {
    throw isArrowError(error) ? error : fail('invalid-argument', `the value cannot be written as JSON: ${error}`);
  }
}

interface JsonExtension extends Extension<unknown, typeof NAME> {
  /** The storage is utf8 by default. */
  field<const N extends string>(
    name: N,
    options?: FieldOptions & { readonly storage?: TextType },
  ): NamedField<ExtensionType<TextType, typeof NAME, unknown>, N>;
}

/** `arrow.json`: text, read as what `JSON.parse` makes of it. Builders write any value as JSON, so a string gets quotes. */
export const json: JsonExtension = {
  name: NAME,
  field(name, options) {
    const storage = options?.storage ?? { kind: 'utf8' };
    if (!isText(storage)) badArgument('a string type', storage);
    return extensionField(name, { storage, extension: NAME }, options);
  },
  read(storage) {
    checkStorage(storage);
    return parse;
  },
  write(storage) {
    checkStorage(storage);
    return stringify;
  },
};

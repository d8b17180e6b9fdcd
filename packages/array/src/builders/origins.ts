// Recognises Arrow data among a caller's values. Its type says what they mean, which a bare number does not.
import { isColumn } from '../arrays/column.js';
import { type Described, decoded, plainField } from '../types/described.js';
import { rowKeys } from '../types/lookup.js';
import type { Field } from '../types/model.js';
import type { ConvertOptions } from '../types/values.js';
import type { ConversionOptions } from '../values/conversion.js';
import type { Reading } from '../values/iterate.js';

/** An array, a chunked column, a batch or a table. */
export interface ArrowValues {
  iterate(options?: ConversionOptions): IterableIterator<unknown>;
}

/** What the values of an array or a column are, or the rows of a batch or a table. */
export function originOf(given: unknown): Described | undefined {
  if (isColumn(given)) return given;
  const fields = (given as { schema?: { fields: readonly Field[] } } | undefined)?.schema?.fields;
  return fields && 'parts' in (given as object) ? { type: { kind: 'struct', children: fields } } : undefined;
}

/** The same for what `iterate` returns, with the options that it was given. */
export function originOfIterator(given: unknown): (Described & { readonly options: ConvertOptions }) | undefined {
  const { source, options } = (given as { reading?: Reading } | undefined)?.reading ?? {};
  const type = source?.parts?.[0]?.type;
  return type && options && { type, metadata: source?.metadata, options };
}

/** Whether values come with a type of their own. */
export function isArrowData(given: unknown): boolean {
  return (originOf(given) ?? originOfIterator(given)) !== undefined;
}

/** The columns that inference gives to a batch, a table or a struct column as rows: its own, in their plain form. */
export function fieldsOfRows(rows: unknown): Field[] | undefined {
  const origin = originOf(rows);
  const type = origin && decoded(origin).type;
  if (type?.kind !== 'struct') return undefined;
  return rowKeys(type.children).map((key, k) => plainField(key, type.children[k]));
}

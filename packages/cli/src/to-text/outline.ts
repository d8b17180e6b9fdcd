// A table with a line for each column of the input.
import { type AnyArray, type Field, typeName } from '@proj/array';
import { EXTENSION_NAME } from '@proj/array/internal';
import { formatTable, tableFromArrays } from '@proj/record-batch';

function typeText({ type, nullable, metadata }: Field): string {
  const extension = metadata.get(EXTENSION_NAME);
  return `${extension ? `${extension} on ` : ''}${typeName(type)}${nullable ? '' : ' not null'}`;
}

/** Each field's name and type, and then its `facts`. */
export function outlineLines(fields: readonly Field[], facts: Record<string, AnyArray | string[]>): string[] {
  const outline = tableFromArrays({ column: fields.map((field) => field.name), type: fields.map(typeText), ...facts });
  // The outline's own types and size would only confuse.
  const [names, , ...rest] = formatTable(outline, { maxRows: Infinity, maxWidth: 1000 }).split('\n').slice(0, -1);
  return [names, ...rest];
}

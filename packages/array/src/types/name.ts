import { childFields, type DataType, type Field } from './model.js';

/**
 * A readable name, such as `list<struct<x: float64>>`. It holds all that makes two types differ, and
 * leaves out what writers choose freely: metadata, and the names of a list's or a map's children.
 */
export function typeName(type: DataType): string {
  const isMap = type.kind === 'map';
  const child = ({ name, type: inner, nullable }: Field, k: number): string =>
    (/struct|Union/.test(type.kind) ? `${/^\w+$/.test(name) ? name : JSON.stringify(name)}: ` : '') +
    typeName(inner) +
    // Map keys and run ends are never null, whatever their fields say.
    (nullable || (!k && (isMap || type.kind === 'runEndEncoded')) ? '' : ' not null');

  const inner =
    type.kind === 'dictionary'
      ? [typeName(type.values), type.indices.kind]
      : childFields(isMap ? type.children[0].type : type).map(child);
  const all = type as unknown as Record<string, unknown>;
  const parameters = [all.precision, all.scale, all.size, all.unit, all.timezone, all.typeIds]
    .concat(all.ordered ? 'ordered' : all.keysSorted ? 'sorted' : null)
    .filter((parameter) => parameter != null);
  return (
    type.kind + (inner.length ? `<${inner.join(', ')}>` : '') + (parameters.length ? `(${parameters.join(', ')})` : '')
  );
}

/** Whether arrays of the two types can stand in for each other. See `typeName` for what counts. */
export function typeEquals(a: DataType, b: DataType): boolean {
  return a === b || typeName(a) === typeName(b);
}

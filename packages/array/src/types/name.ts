import { childFields, isUnion } from './kinds.js';
import type { DataType, Field } from './model.js';

function fieldName({ type, nullable }: Field): string {
  return nullable ? typeName(type) : `${typeName(type)} not null`;
}

function innerNames(type: DataType): string[] {
  if (type.kind === 'dictionary') return [typeName(type.values), type.indices.kind];
  if (type.kind === 'map' || type.kind === 'runEndEncoded') {
    // Map keys and run ends are never null, whatever their fields say.
    const [first, second] = type.kind === 'map' ? type.children[0].type.children : type.children;
    return [typeName(first.type), fieldName(second)];
  }
  if (type.kind !== 'struct' && !isUnion(type)) return childFields(type).map(fieldName);
  return type.children.map((child) => {
    const label = /^\w+$/.test(child.name) ? child.name : JSON.stringify(child.name);
    return `${label}: ${fieldName(child)}`;
  });
}

function parametersOf(type: DataType): unknown[] {
  if ('precision' in type) return [type.precision, type.scale];
  if ('size' in type) return [type.size];
  if ('timezone' in type && type.timezone) return [type.unit, type.timezone];
  if ('unit' in type) return [type.unit];
  if (isUnion(type)) return [type.typeIds];
  if ('ordered' in type && type.ordered) return ['ordered'];
  if ('keysSorted' in type && type.keysSorted) return ['sorted'];
  return [];
}

/**
 * A readable name, such as `list<struct<x: float64>>`. It holds all that makes two types differ, and
 * leaves out what writers choose freely: metadata, and the names of a list's or a map's children.
 */
export function typeName(type: DataType): string {
  const inner = innerNames(type);
  const parameters = parametersOf(type);
  let name: string = type.kind;
  if (inner.length > 0) name += `<${inner.join(', ')}>`;
  if (parameters.length > 0) name += `(${parameters.join(', ')})`;
  return name;
}

/** Whether arrays of the two types can stand in for each other. See {@link typeName} for what counts. */
export function typeEquals(a: DataType, b: DataType): boolean {
  return a === b || typeName(a) === typeName(b);
}

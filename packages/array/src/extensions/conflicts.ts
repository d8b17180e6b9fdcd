// Whether data of one extension type would change its meaning under the label of another.
import { isArrowError } from '@proj/buffer';
import { describe, fail } from '@proj/buffer/internal';
import { isRecord } from '../builders/records.js';
import { type Described, everyLevel } from '../types/described.js';
import { EXTENSION_METADATA, EXTENSION_NAME } from '../types/extension.js';
import { tensor } from './tensor.js';

function parametersOf({ metadata }: Described): string {
  return metadata?.get(EXTENSION_METADATA) ?? '';
}

function parsed(parameters: string): unknown {
  try {
    return JSON.parse(parameters || '{}');
  } catch {
    return parameters;
  }
}

/** Writers spell the same parameters in different ways, and leave out defaults. So only what both state is compared. */
function contradict(a: unknown, b: unknown): boolean {
  if (a === null || a === undefined || b === null || b === undefined) return false;
  if (!isRecord(a) || !isRecord(b)) return JSON.stringify(a) !== JSON.stringify(b);
  return Object.keys(a).some((key) => contradict(a[key], b[key]));
}

/** A tensor's defaults are known. The trial goes both ways, since a value with no permutation takes its field's. */
function areTensorsAtOdds(a: Described, b: Described): boolean {
  const relabel = (from: Described, to: Described): unknown =>
    tensor.write?.(to.type, parametersOf(to))(tensor.read(from.type, parametersOf(from))([] as never) as never);
  try {
    relabel(a, b);
    relabel(b, a);
    return false;
  } catch (error) {
    if (isArrowError(error)) return true;
    throw error;
  }
}

function areAtOdds(a: Described, b: Described): boolean {
  const [name, otherName] = [a, b].map(({ metadata }) => metadata?.get(EXTENSION_NAME));
  if (name === undefined || otherName === undefined) return false;
  if (name !== otherName) return true;
  if (parametersOf(a) === parametersOf(b)) return false;
  return name === tensor.name ? areTensorsAtOdds(a, b) : contradict(parsed(parametersOf(a)), parsed(parametersOf(b)));
}

function labelOf(described: Described): string {
  const parameters = parametersOf(described);
  return `${described.metadata?.get(EXTENSION_NAME)}${parameters && ` with ${describe(parameters)}`}`;
}

/** For two fields of one type. Throws if, at any depth, both have an extension type and those disagree. */
export function checkExtensionsAgree(expected: Described, found: Described): void {
  const levels = everyLevel(found);
  for (const [k, own] of everyLevel(expected).entries()) {
    if (areAtOdds(own, levels[k]))
      fail('invalid-argument', `expected the extension type ${labelOf(own)}, found ${labelOf(levels[k])}`);
  }
}

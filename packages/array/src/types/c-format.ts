// The format strings of the C Data Interface, in both directions.
import { describe, fail, invalid } from '@proj/buffer/internal';
import { checkType, TIME_UNITS } from './check.js';
import type { DataType, Field } from './model.js';

// biome-ignore format: a table
const PREFIXES: Record<Exclude<DataType['kind'], 'dictionary'>, string> = {
  null: 'n', bool: 'b',
  int8: 'c', int16: 's', int32: 'i', int64: 'l',
  uint8: 'C', uint16: 'S', uint32: 'I', uint64: 'L',
  float16: 'e', float32: 'f', float64: 'g',
  decimal32: 'd', decimal64: 'd', decimal128: 'd', decimal256: 'd',
  date32: 'tdD', date64: 'tdm', time32: 'tt', time64: 'tt', timestamp: 'ts', duration: 'tD',
  intervalYearMonth: 'tiM', intervalDayTime: 'tiD', intervalMonthDayNano: 'tin',
  binary: 'z', largeBinary: 'Z', binaryView: 'vz', fixedSizeBinary: 'w',
  utf8: 'u', largeUtf8: 'U', utf8View: 'vu',
  list: '+l', largeList: '+L', listView: '+vl', largeListView: '+vL', fixedSizeList: '+w',
  struct: '+s', map: '+m', sparseUnion: '+us', denseUnion: '+ud', runEndEncoded: '+r',
};

/** The type's format string in the C Data Interface. A dictionary has that of its indices. */
export function formatString(type: DataType): string {
  if (type.kind === 'dictionary') return formatString(type.indices);
  const prefix = PREFIXES[type.kind];
  if ('precision' in type) {
    return `${prefix}:${type.precision},${type.scale}${type.kind === 'decimal128' ? '' : `,${type.kind.slice(7)}`}`;
  }
  if ('unit' in type) return prefix + type.unit[0] + (type.kind === 'timestamp' ? `:${type.timezone ?? ''}` : '');
  if ('size' in type) return `${prefix}:${type.size}`;
  if ('typeIds' in type) return `${prefix}:${type.typeIds.join()}`;
  return prefix;
}

function parseParameters(format: string, keysSorted: boolean): object | undefined {
  const kindOf = (prefix: string): string | undefined => Object.entries(PREFIXES).find((e) => e[1] === prefix)?.[0];
  const unitOf = (letter: string): string | undefined => TIME_UNITS.find((unit) => unit[0] === letter);
  let match = /^d:(\d+),(-?\d+)(?:,(32|64|128|256))?$/.exec(format);
  if (match) return { kind: `decimal${match[3] ?? 128}`, precision: +match[1], scale: +match[2] };
  match = /^ts([smun]):(.*)$/s.exec(format);
  if (match) return { kind: 'timestamp', unit: unitOf(match[1]), timezone: match[2] || null };
  match = /^t([tD])([smun])$/.exec(format);
  if (match) {
    const kind = match[1] === 'D' ? 'duration' : 'sm'.includes(match[2]) ? 'time32' : 'time64';
    return { kind, unit: unitOf(match[2]) };
  }
  match = /^(\+?w):(\d+)$/.exec(format);
  if (match) return { kind: kindOf(match[1]), size: +match[2] };
  match = /^(\+u[sd]):(\d+(?:,\d+)*)?$/.exec(format);
  if (match) return { kind: kindOf(match[1]), typeIds: match[2]?.split(',').map(Number) ?? [] };
  // These prefixes mean nothing without their parameters.
  const kind = /^(d|t[tsD]|\+?w|\+u.)$/.test(format) ? undefined : kindOf(format);
  return kind === 'map' ? { kind, keysSorted } : kind ? { kind } : undefined;
}

export function parseFormatString(format: string, children: readonly Field[], keysSorted: boolean): DataType {
  const type = parseParameters(format, keysSorted) ?? fail('unsupported', `unknown format string ${describe(format)}`);
  const isNested = format[0] === '+';
  if (children.length && !isNested) invalid(`format ${describe(format)} needs 0 children, found ${children.length}`);
  return checkType((isNested ? { ...type, children } : type) as DataType, 'invalid-data');
}

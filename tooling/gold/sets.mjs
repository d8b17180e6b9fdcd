// Arrow's integration files, read in place, and the values that their JSON describes.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { root } from '../support/files.mjs';

export const goldFolder = process.env.ARROW_GOLD ?? join(root, '../shared/arrow-gold');

export const goldSets = readdirSync(goldFolder, { recursive: true })
  .filter((name) => name.endsWith('.json.gz'))
  .map((name) => name.slice(0, -'.json.gz'.length))
  .sort();
if (!goldSets.length) throw new Error(`no gold sets in ${goldFolder}`);

export const goldBytes = (set, extension) => readFileSync(join(goldFolder, `${set}.${extension}`));

export function goldJson(set) {
  // Long integers are quoted first, since a double would round them.
  const text = gunzipSync(goldBytes(set, 'json.gz')).toString();
  return JSON.parse(
    text.replace(/"(?:[^"\\]|\\.)*"|(?<![\d.])(-?\d{16,})(?![\d.e])/g, (all, digits) => (digits ? `"${digits}"` : all)),
  );
}

const UNITS = { SECOND: 's', MILLISECOND: 'ms', MICROSECOND: 'us', NANOSECOND: 'ns' };
const camel = (name) =>
  name.replace(/(?<=.)(size|binary|list|view|utf8|end|encoded)/g, (word) => word[0].toUpperCase() + word.slice(1));
const integer = (type) => ({ kind: `${type.isSigned ? '' : 'u'}int${type.bitWidth}` });

export const goldMetadata = (pairs) => new Map(pairs?.map(({ key, value }) => [key, value]));

export function goldField({ name, nullable, type: given, children, dictionary, metadata }) {
  const types = {
    int: () => integer(given),
    floatingpoint: () => ({ kind: { HALF: 'float16', SINGLE: 'float32', DOUBLE: 'float64' }[given.precision] }),
    decimal: () => ({ kind: `decimal${given.bitWidth ?? 128}`, precision: given.precision, scale: given.scale }),
    date: () => ({ kind: given.unit === 'DAY' ? 'date32' : 'date64' }),
    time: () => ({ kind: `time${given.bitWidth}`, unit: UNITS[given.unit] }),
    timestamp: () => ({ kind: 'timestamp', unit: UNITS[given.unit], timezone: given.timezone ?? null }),
    duration: () => ({ kind: 'duration', unit: UNITS[given.unit] }),
    interval: () => ({
      kind: `interval${{ YEAR_MONTH: 'YearMonth', DAY_TIME: 'DayTime', MONTH_DAY_NANO: 'MonthDayNano' }[given.unit]}`,
    }),
    fixedsizebinary: () => ({ kind: 'fixedSizeBinary', size: given.byteWidth }),
    fixedsizelist: () => ({ kind: 'fixedSizeList', size: given.listSize }),
    map: () => ({ kind: 'map', keysSorted: given.keysSorted }),
    union: () => ({ kind: `${given.mode.toLowerCase()}Union`, typeIds: given.typeIds }),
  };
  let type = types[given.name]?.() ?? { kind: camel(given.name) };
  if (children?.length) type.children = children.map(goldField);
  if (dictionary)
    type = { kind: 'dictionary', values: type, indices: integer(dictionary.indexType), ordered: dictionary.isOrdered };
  return { name, nullable, type, metadata: goldMetadata(metadata) };
}

const hex = (text) => new Uint8Array(Buffer.from(text, 'hex'));

function scalarOf(type, item) {
  if (type.name === 'bool') return !!item;
  if (type.name === 'floatingpoint') return type.precision === 'SINGLE' ? Math.fround(item) : item;
  if (/binary/.test(type.name)) return hex(item);
  if (/utf8/.test(type.name)) return item;
  if (type.unit === 'DAY_TIME') return item;
  if (type.unit === 'MONTH_DAY_NANO') return { ...item, nanoseconds: BigInt(item.nanoseconds) };
  const isWide =
    type.bitWidth === 64 ||
    /decimal|timestamp|duration/.test(type.name) ||
    (type.name === 'date' && type.unit !== 'DAY');
  return isWide ? BigInt(item) : item;
}

/** The values of one column, as `{ temporal: 'raw', decimal: 'unscaled' }` gives them. */
export function goldValues(json, field, column) {
  const { type, dictionary } = field;
  const children = dictionary
    ? []
    : (field.children ?? []).map((child, k) => goldValues(json, child, column.children[k]));
  const entries =
    dictionary &&
    goldValues(
      json,
      { ...field, dictionary: null },
      json.dictionaries.find(({ id }) => id === dictionary.id).data.columns[0],
    );
  const valueAt = (i) => {
    if (type.name === 'null' || column.VALIDITY?.[i] === 0) return null;
    if (dictionary) return entries[column.DATA[i]];
    const start = Number(column.OFFSET?.[i]);
    switch (type.name) {
      case 'list':
      case 'largelist':
        return children[0].slice(start, Number(column.OFFSET[i + 1]));
      case 'map':
        return children[0].slice(start, Number(column.OFFSET[i + 1])).map(Object.values);
      case 'listview':
      case 'largelistview':
        return children[0].slice(start, start + Number(column.SIZE[i]));
      case 'fixedsizelist':
        return children[0].slice(i * type.listSize, (i + 1) * type.listSize);
      case 'struct':
        return field.children.reduce(
          (row, { name }, k) => Object.assign(row, { [name in row ? `${name}_1` : name]: children[k][i] }),
          {},
        );
      case 'union':
        return children[type.typeIds.indexOf((column.TYPE_ID ?? column.TYPE)[i])][column.OFFSET ? start : i];
      case 'runendencoded':
        return children[1][children[0].findIndex((end) => end > i)];
      case 'binaryview':
      case 'utf8view': {
        const { SIZE, INLINED, BUFFER_INDEX, OFFSET } = column.VIEWS[i];
        if (INLINED !== undefined) return scalarOf(type, INLINED);
        const bytes = hex(column.VARIADIC_DATA_BUFFERS[BUFFER_INDEX]).slice(OFFSET, OFFSET + SIZE);
        return type.name === 'binaryview' ? bytes : Buffer.from(bytes).toString();
      }
    }
    return scalarOf(type, column.DATA[i]);
  };
  return Array.from({ length: column.count }, (_, i) => valueAt(i));
}

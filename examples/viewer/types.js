// What a column holds, however it is encoded.

const TEXT_KINDS = new Set(['utf8', 'largeUtf8', 'utf8View']);
const NUMERIC_KINDS = new Set([
  ...['int8', 'int16', 'int32', 'int64', 'uint8', 'uint16', 'uint32', 'uint64'],
  ...['float16', 'float32', 'float64', 'decimal32', 'decimal64', 'decimal128', 'decimal256', 'duration'],
]);

function kindOfValues(type) {
  if (type.kind === 'dictionary') return kindOfValues(type.values);
  if (type.kind === 'runEndEncoded') return kindOfValues(type.children[1].type);
  return type.kind;
}

export const isText = (type) => TEXT_KINDS.has(kindOfValues(type));
export const isNumeric = (type) => NUMERIC_KINDS.has(kindOfValues(type));

export const holdsDocuments = ({ type, metadata }) =>
  metadata.get('ARROW:extension:name') === 'arrow.json' ||
  (type.kind === 'runEndEncoded' && holdsDocuments(type.children[1]));

// The endpoints of one result may disagree on what can be null, and on what is dictionary-encoded. The first decides
// the encoding, and a field becomes nullable when another endpoint needs that.
import { type ArrayData, arrayFrom, type DataType, type Field, typeEquals } from '@proj/array';
import { childFields, hasDictionary, nullTest, relabel, wrap } from '@proj/array/internal';
import { atPlace } from '@proj/buffer/internal';
import { Schema } from '@proj/record-batch';
import { batchData, type Chunk, checkFields } from '@proj/record-batch/internal';

type Batch = Chunk & { readonly metadata: Chunk['metadata'] };

/** `kept`, with room for the nulls of `found`. Gives nothing if they differ in more than nulls and dictionaries. */
function widenType(kept: DataType, found: DataType): DataType | undefined {
  if (found.kind === 'dictionary') return widenType(kept, found.values);
  if (kept.kind === 'dictionary') {
    const values = widenType(kept.values, found);
    return values && { ...kept, values };
  }
  if (!('children' in kept && 'children' in found)) return typeEquals(kept, found) ? kept : undefined;

  const others = childFields(found);
  if (kept.children.length !== others.length) return undefined;
  const children = childFields(kept).map((child, k) => widenField(child, others[k]));
  if (children.includes(undefined)) return undefined;
  // With the same children, all that is left to compare is the type's own parameters and the names that count.
  const renamed = children.map((child, k) => ({ ...child, name: others[k].name }));
  const widened = { ...kept, children } as DataType;
  return typeEquals(widened, { ...found, children: renamed } as DataType) ? widened : undefined;
}

function widenField(kept: Field, found: Field): Field | undefined {
  const type = widenType(kept.type, found.type);
  return type && { ...kept, type, nullable: kept.nullable || found.nullable };
}

function widenFields(kept: readonly Field[], { schema, data }: Batch): Field[] {
  const found = schema.fields;
  const widened = kept.map((field, k) => {
    if (found[k]?.name !== field.name) return field;
    const nullable = found[k].nullable && (field.nullable || nullTest(data.children[k]) !== undefined);
    return widenField(field, { ...found[k], nullable }) ?? field;
  });
  // Only the fields that cannot be converted are left to differ.
  const isConvertible = (k: number) => kept[k]?.name === found[k].name && widenType(kept[k].type, found[k].type);
  checkFields(
    widened,
    found.map((field, k) => (isConvertible(k) ? widened[k] : field)),
    'invalid-data',
  );
  return widened;
}

/** Views the column, unless a dictionary in it has to change. */
function convert(data: ArrayData, type: DataType): ArrayData {
  if (typeEquals(data.type, type)) return data;
  if (!hasDictionary(data.type) && !hasDictionary(type)) return relabel(data, type);
  return arrayFrom<DataType>(wrap(data, 'part').toArray({ temporal: 'raw' }), type).data;
}

/** A batch that fits keeps its own schema, and so its endpoint's metadata. */
function conformBatch(batch: Batch, schema: Schema): Batch {
  const fits = ({ type, nullable }: Field, k: number) =>
    typeEquals(type, schema.fields[k].type) && (schema.fields[k].nullable || !nullable);
  if (batch.schema.fields.every(fits)) return batch;
  const columns = batch.data.children.map((column, k) => convert(column, schema.fields[k].type));
  return { ...batch, schema, data: batchData(schema, batch.numRows, columns) };
}

/** Brings the batches of any endpoints under the schema of the first, with the nullability that they need. */
export function conform(table: { schema: Schema; batches: Batch[] }): { schema: Schema; batches: Batch[] } {
  const strangers = table.batches.filter((batch) => batch.schema !== table.schema);
  if (!strangers.length) return table;
  try {
    const schema = new Schema(strangers.reduce(widenFields, [...table.schema.fields]), table.schema.metadata);
    return { schema, batches: table.batches.map((batch) => conformBatch(batch, schema)) };
  } catch (error) {
    throw atPlace(error, 'a later endpoint or schema');
  }
}

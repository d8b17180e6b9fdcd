// Rows as every SQL server reads them. Arrow Java's JDBC adapter takes the indices of a dictionary for its values.
import { arrayFrom, type Column, type DataType, type Field, field } from '@proj/array';
import { decoded, decodedType } from '@proj/array/internal';
import { RecordBatch, Schema, type Table } from '@proj/record-batch';
import { isTable } from '@proj/record-batch/internal';

function plainField(given: Field): Field {
  const { type, metadata } = decoded(given);
  return type === given.type ? given : field(given.name, type, { metadata });
}

export function plainSchema({ fields, metadata }: Schema): Schema {
  return new Schema(fields.map(plainField), metadata);
}

function plainColumn(column: Column): Column {
  const type = decodedType(column.type);
  return type === column.type ? column : arrayFrom<DataType>(column.toArray({ temporal: 'raw' }), type);
}

/** Copies the values out of dictionaries and runs, and views the other columns. */
export function plainBatch(batch: RecordBatch): RecordBatch {
  const columns = batch.schema.fields.map((_, index) => plainColumn(batch.column(index)));
  return new RecordBatch(plainSchema(batch.schema), columns, { numRows: batch.numRows });
}

export function batchesOf(rows: RecordBatch | Table): readonly RecordBatch[] {
  return isTable(rows) ? rows.batches : [rows];
}

// One face for each library. Each gives the same values: Dates as Dates, and rows as plain objects.
import lz4js from 'lz4js';

const peerCodec = { encode: (bytes) => lz4js.compress(bytes), decode: (bytes) => lz4js.decompress(bytes) };

function toPlainList(numbers) {
  const list = new Array(numbers.length);
  for (let k = 0; k < list.length; k++) list[k] = numbers[k];
  return list;
}

export const libraries = {
  async ours() {
    const A = await import('@proj/array');
    const { lz4 } = await import('@proj/compression-lz4');
    const { tableFromIPC, tableToIPC } = await import('@proj/ipc');
    const { tableFromRows } = await import('@proj/record-batch');
    return {
      types: A,
      read: (bytes) => tableFromIPC(bytes, { codecs: [lz4] }),
      write: (table, compress) => tableToIPC(table, { compression: compress ? lz4 : null }),
      rows: (table) => table.toRows(),
      column: (table, name) => table.column(name),
      values: (column) => column.toArray(),
      build: A.arrayFrom,
      fromRows: tableFromRows,
    };
  },

  async flechette() {
    const F = await import('@uwdata/flechette');
    F.setCompressionCodec(F.CompressionType.LZ4_FRAME, peerCodec);
    return {
      types: F,
      read: (bytes) => F.tableFromIPC(bytes, { useDate: true, useBigInt: true }),
      write: (table, compress) =>
        F.tableToIPC(table, { format: 'stream', codec: compress ? F.CompressionType.LZ4_FRAME : null }),
      rows: (table) => table.toArray(),
      column: (table, name) => table.getChild(name),
      values(column) {
        const values = column.toArray();
        // Its lists of numbers are typed arrays, where the others give plain ones.
        if (values[0]?.position) for (const row of values) row.position = toPlainList(row.position);
        if (ArrayBuffer.isView(values[0])) for (let i = 0; i < values.length; i++) values[i] = toPlainList(values[i]);
        return values;
      },
      build: F.columnFromArray,
      // It has no constructor from rows, so the columns are gathered here.
      fromRows: (rows) =>
        F.tableFromArrays(Object.fromEntries(Object.keys(rows[0]).map((key) => [key, rows.map((row) => row[key])]))),
    };
  },

  async 'apache-arrow'() {
    const R = await import('apache-arrow');
    R.compressionRegistry.set(R.CompressionType.LZ4_FRAME, peerCodec);
    const plain = (value) => {
      if (value instanceof R.Vector) return Array.from(value, plain);
      if (!(value instanceof R.StructRow)) return value;
      const row = value.toJSON();
      for (const key in row) if (typeof row[key] === 'object') row[key] = plain(row[key]);
      return row;
    };
    return {
      types: {
        utf8: () => new R.Utf8(),
        float64: () => new R.Float64(),
        dictionary: (type) => new R.Dictionary(type, new R.Int32()),
        list: (type) => new R.List(new R.Field('item', type, true)),
        struct: (fields) => new R.Struct(Object.entries(fields).map(([name, type]) => new R.Field(name, type, true))),
      },
      read: (bytes) => R.tableFromIPC(bytes),
      write: (table, compress) => R.tableToIPC(table, 'stream', compress ? R.CompressionType.LZ4_FRAME : null),
      rows(table) {
        const rows = Array.from(table, plain);
        for (const { name, type } of table.schema.fields) {
          if (R.DataType.isTimestamp(type)) for (const row of rows) row[name] = new Date(row[name]);
        }
        return rows;
      },
      column: (table, name) => table.getChild(name),
      values: (column) => Array.from(column, plain),
      build: R.vectorFromArray,
      fromRows: R.tableFromJSON,
    };
  },
};

// Ten times the rows, batches or columns should cost about ten times the time and the memory.
import { arrayFrom, dictionary, utf8 } from '@proj/array';
import { lz4 } from '@proj/compression-lz4';
import { MemorySink, StreamDeserializer, StreamSerializer, tableFromIPC, tableToIPC } from '@proj/ipc';
import { concatTables, recordBatch, tableFromArrays } from '@proj/record-batch';
import { load } from './data.mjs';
import { medians, rounded, timeOnce } from './time.mjs';

const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));

function roundTrip(table) {
  const read = tableFromIPC(tableToIPC(table, { compression: lz4 }), { codecs: [lz4] });
  return [read, read.toRows()];
}

function retained(run) {
  const used = () => {
    // Twice, since buffers are freed after the collection that finds them dead.
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const sizes = times(5, () => {
    const held = [run()];
    const holding = used();
    held.pop();
    return holding - used();
  });
  return sizes.sort((a, b) => a - b)[2];
}

export async function measureScaling() {
  const flights = tableFromIPC(load('flights.arrows'));
  const dimensions = {
    '200,000 rows': (scale) => {
      const table = concatTables(times(scale, () => flights.sliceView(0, 2e5)));
      return () => roundTrip(table);
    },
    '2,000 batches': (scale) => {
      const table = concatTables(times(2000 * scale, (k) => flights.sliceView(k * 10, k * 10 + 10)));
      return () => roundTrip(table);
    },
    '2,000 columns': (scale) => {
      const table = tableFromArrays(
        Object.fromEntries(times(2000 * scale, (k) => [`c${k}`, flights.column(k % 5).sliceView(0, 100)])),
      );
      return () => roundTrip(table);
    },
    '2,000 dictionary merges': (scale) => {
      const batches = times(2000 * scale, (k) =>
        recordBatch({ word: arrayFrom([`w${k}`, 'same'], dictionary(utf8())) }),
      );
      return () => tableFromIPC(tableToIPC(batches, { format: 'file' }));
    },
    '100,000 rows pushed 64 bytes at a time': (scale) => {
      const sink = new MemorySink();
      new StreamSerializer(sink).write(recordBatch({ n: new Float64Array(1e5 * scale) })).end();
      const { bytes } = sink;
      return () => {
        const deserializer = new StreamDeserializer();
        return times(Math.ceil(bytes.length / 64), (k) =>
          deserializer.push(bytes.subarray(k * 64, k * 64 + 64)),
        ).flat();
      };
    },
  };
  const rows = {};
  for (const [name, prepare] of Object.entries(dimensions)) {
    const [small, large] = [prepare(1), prepare(10)];
    const time = await medians({ small: () => timeOnce(small), large: () => timeOnce(large) });
    rows[name] = {
      ms: rounded(time.small),
      'time at 10×': rounded(time.large / time.small),
      'memory at 10×': rounded(retained(large) / retained(small)),
    };
  }
  return rows;
}

// A million made-up trips, as plain rows and as a file.
import { writeFileSync } from 'node:fs';
import { dictionary, float64, int64, timestamp, utf8 } from '@proj/array';
import { lz4 } from '@proj/compression-lz4';
import { tableToIPC } from '@proj/ipc';
import { rebatch, tableFromRows } from '@proj/record-batch';

const CITIES = ['Oslo', 'Lima', 'Oslo', 'Pune', 'Lima', 'Oslo', 'Kobe'];

export const makeTrips = () =>
  Array.from({ length: 1e6 }, (_, row) => ({
    id: 2n ** 60n + BigInt(row),
    city: CITIES[row % CITIES.length],
    km: row % 50 === 7 ? null : ((row * 7919) % 100_003) / 4,
    note: `Trip ${(row * 31) % 999_983}`,
    at: new Date(Date.UTC(2024, 0, 1) + row * 1000),
  }));

export function writeTrips(path, trips) {
  const types = { id: int64(), city: dictionary(utf8()), km: float64(), note: utf8(), at: timestamp('s', 'UTC') };
  writeFileSync(path, tableToIPC(rebatch(tableFromRows(trips, types), 65_536), { format: 'file', compression: lz4 }));
}

import type { Columns } from '@proj/array';
import type { Bytes } from '@proj/buffer';
import type { Table } from '@proj/record-batch';
import { decodeTable } from '../decode/in-memory.js';
import type { ReadOptions } from '../decode/settings.js';
import { tableSettings, toTable } from './tables.js';

/**
 * Reads an IPC stream or file (Feather V2), whichever `input` is. The table views `input`, which must not change
 * afterwards. Only compressed, misaligned and big-endian buffers, and dictionaries with deltas, are copied.
 *
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { lz4 } from '@proj/compression-lz4';
 * import { tableFromIPC } from '@proj/ipc';
 *
 * const table = tableFromIPC(await readFile('weather.feather'), { codecs: [lz4], columns: ['city', 'rain'] });
 * table.numRows; // => 400
 * ```
 */
export function tableFromIPC<C extends Columns = Columns>(input: Bytes, options?: ReadOptions<C>): Table<C> {
  return toTable(decodeTable(input, tableSettings(options)));
}

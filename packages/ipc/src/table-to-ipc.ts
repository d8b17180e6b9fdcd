import { joinParts } from './encode/parts.js';
import { createWriter, itemsOf, type Writable } from './encode/writer.js';
import type { WriteOptions } from './options.js';

/**
 * Writes a table, a batch or several as an IPC stream (the default) or file. The output is sized first,
 * and each buffer is copied into it once. It holds no dictionary deltas, which polars cannot read.
 */
export function tableToIPC(source: Writable, options?: WriteOptions): Uint8Array<ArrayBuffer> {
  const writer = createWriter(options ?? {}, false);
  for (const batch of writer.accept([...itemsOf(source)])) writer.start().add(batch);
  return joinParts(writer.end(), true);
}

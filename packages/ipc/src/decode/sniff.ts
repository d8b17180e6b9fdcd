import { fail, invalid } from '@proj/buffer/internal';

export function latin1(bytes: Uint8Array, start: number, end?: number): string {
  return String.fromCharCode(...bytes.subarray(start, end));
}

/** Says what input that is not an Arrow stream looks like. */
export function refuseForeign(bytes: Uint8Array): never {
  const head = latin1(bytes, 0, 64).replace(/^\xef\xbb\xbf/, '');
  if (!head) fail('truncated', 'expected Arrow IPC, but the input is empty');
  const signatures: [RegExp, string][] = [
    [/^ARROW1/, 'the Arrow file format: use tableFromIPC, openFile or openStream'],
    [/^PAR1/, 'Parquet'],
    [/^FEA1/, 'Feather V1: save it as V2'],
    [/^.\x8b/, 'gzip: decompress it first'],
    [/^\(\xb5\/\xfd|^."M/, 'a ZSTD or LZ4 file: decompress it first'],
    [/^PK[^ -~]/, 'ZIP'],
    [/^\s*</, 'HTML or XML, such as an error page'],
    [/^\s*[[{]/, 'JSON'],
    [/^[\s -\xff]+$/, 'CSV or other text'],
    [/^\0+$/, 'zeros'],
  ];
  const found = signatures.find(([pattern]) => pattern.test(head))?.[1] ?? `unknown data (${bytes.subarray(0, 8)})`;
  invalid(`expected Arrow IPC, but the input looks like ${found}`);
}

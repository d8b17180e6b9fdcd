import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

/** Refuses shared memory, as browsers do. */
class BrowserDecoder extends TextDecoder {
  decode(bytes) {
    if (bytes.buffer instanceof SharedArrayBuffer) throw new TypeError('shared memory');
    return super.decode(bytes);
  }
}

async function freshDecodeUtf8() {
  vi.stubGlobal('TextDecoder', BrowserDecoder);
  vi.resetModules();
  return (await import('../src/text.ts')).decodeUtf8;
}

const shared = (byte) => new Uint8Array(new SharedArrayBuffer(1)).fill(byte);

test('good and bad text, in shared and in plain memory, can come in any order', async () => {
  const decodeUtf8 = await freshDecodeUtf8();
  const steps = [shared, (byte) => Uint8Array.of(byte)].flatMap((bytesOf) => [
    () => expect(decodeUtf8(bytesOf(0x61))).toBe('a'),
    () => expect(() => decodeUtf8(bytesOf(0xff))).toThrow('expected UTF-8, found the bytes 255'),
  ]);
  for (const first of steps) for (const second of steps) for (const step of [first, second]) step();
});

test('bad text does not make later calls ask about their memory', async () => {
  const decodeUtf8 = await freshDecodeUtf8();
  expect(() => decodeUtf8(Uint8Array.of(0xff))).toThrow('expected UTF-8');
  const bytes = Uint8Array.of(0x61);
  const resizable = vi.fn(() => false);
  Object.defineProperty(bytes.buffer, 'resizable', { get: resizable });
  expect(decodeUtf8(bytes)).toBe('a');
  expect(resizable).not.toHaveBeenCalled();
});

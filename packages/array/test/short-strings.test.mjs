import { afterEach, describe, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

// How long a string is decoded by hand depends on the runtime.
describe.each([
  ['a server', undefined],
  ['a browser', 'https://example.org'],
])('single strings in %s', (_, origin) => {
  async function freshPackage() {
    vi.stubGlobal('origin', origin);
    vi.resetModules();
    // A built package is loaded by Node, and so only once.
    return import('../src/index.ts');
  }

  test('are right at every length, also where the first of that length is not ASCII', async () => {
    const { utf8Array, utf8ViewArray } = await freshPackage();
    const texts = Array.from({ length: 70 }, (_, n) => [`${'a'.repeat(n)}é`, 'b'.repeat(n + 2), `é${'c'.repeat(n)}`]);
    for (const array of [utf8Array(texts.flat()), utf8ViewArray(texts.flat())]) {
      // Backwards, so that nothing is read ahead.
      for (let i = array.length - 1; i >= 0; i--) expect(array.get(i)).toBe(texts.flat()[i]);
    }
  });

  test.each([5, 40, 70])('refuse bad UTF-8 in the last of %i bytes', async (length) => {
    const { utf8Array } = await freshPackage();
    const array = utf8Array(['a'.repeat(length)]);
    array.data.buffers[2][length - 1] = 0xff;
    expect(() => array.get(0)).toThrow(/expected UTF-8/);
  });
});

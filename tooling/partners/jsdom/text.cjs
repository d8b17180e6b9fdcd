// Run by Jest, in its jsdom environment.
const install = ({ TextDecoder, TextEncoder }) => Object.assign(globalThis, { TextDecoder, TextEncoder });

const POLYFILLS = {
  none() {},
  'fast-text-encoding': () => require('fast-text-encoding'),
  'text-encoding': () => install(require('text-encoding')),
  'text-encoding-polyfill': () => install(require('text-encoding-polyfill')),
  fastestsmallesttextencoderdecoder: () => require('fastestsmallesttextencoderdecoder/EncoderDecoderTogether.min.js'),
  "Node's, from another realm": () => install(require('node:util')),
};

const TEXTS = ['\ufeffmark', 'real \ufffd', '', null, '%41 \0\n', 'é€😀'.repeat(5000), 'plain '.repeat(20)];
const BAD_BYTES = [[0xff], [0x80], [0xc0, 0x80], [0xe2, 0x82], [0xed, 0xa0, 0x80], [0xf4, 0x90, 0x80, 0x80]];

describe.each(Object.entries(POLYFILLS))('%s', (name, load) => {
  let A, R, I, compute;
  beforeAll(() => {
    jest.resetModules();
    install({});
    // Older engines lack this too.
    delete String.prototype.isWellFormed;
    load();
    expect(typeof TextDecoder).toBe(name === 'none' ? 'undefined' : 'function');
    [A, R, I, compute] = ['array', 'record-batch', 'ipc', 'compute'].map((stem) => require(`@proj/${stem}`));
  });

  test('writes and reads values, names and metadata', () => {
    for (const type of [A.utf8(), A.largeUtf8(), A.utf8View(), A.dictionary(A.utf8())]) {
      const written = R.withMetadata(R.tableFromArrays({ '\ufeffé': A.arrayFrom(TEXTS, type) }), { é: '😀' });
      const table = I.tableFromIPC(I.tableToIPC(written, { format: 'file' }), { validate: 'full' });
      expect(table.column('\ufeffé').toArray()).toEqual(TEXTS);
      expect(table.schema.metadata.get('é')).toBe('😀');
      expect(R.formatTable(table)).toContain('é€😀');
      expect(compute.where(table, { '\ufeffé': { startsWith: 'É€', ignoreCase: true } }).numRows).toBe(1);
    }
    expect([...A.arrayFrom(['é😀']).data.buffers[2].subarray(0, 6)]).toEqual([0xc3, 0xa9, 0xf0, 0x9f, 0x98, 0x80]);
  });

  test('refuses bad UTF-8', () => {
    for (const bytes of BAD_BYTES) {
      const buffers = [null, Int32Array.of(0, bytes.length), Uint8Array.from(bytes)];
      const array = A.arrayFromData({ type: A.utf8(), length: 1, buffers });
      expect(() => array.toArray()).toThrow(/expected UTF-8/);
    }
  });

  test('refuses a lone surrogate', () => {
    for (const text of ['\ud800', 'a\udc00b']) expect(() => A.arrayFrom([text])).toThrow(/lone surrogate/);
  });

  test('copies dates with no structuredClone', () => {
    const rows = [{ at: new Date(5) }];
    expect([...R.batchesFromRows(rows)][0].toRows()).toEqual(rows);
  });
});

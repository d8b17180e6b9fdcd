// The command's JSON parser, held against the engine's.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Numeral } from '../src/from-json/numbers.ts';
import { JsonParser } from '../src/from-json/parser.ts';

function plain(value) {
  if (value instanceof Numeral) return Number(value.text);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, item]) => [key, plain(item)]));
  return Array.isArray(value) ? value.map(plain) : value;
}

function parse(text) {
  const parser = new JsonParser(text, 1);
  const row = parser.row();
  return parser.peek() === '' ? plain(row) : parser.refuse('the end');
}

const texts = fc
  .tuple(fc.jsonValue({ stringUnit: 'binary', maxDepth: 4 }), fc.constantFrom('', '\t'))
  .map(([value, indent]) => JSON.stringify({ value }, null, indent));

test('it reads what JSON.parse reads', () => {
  fc.assert(
    fc.property(texts, (text) => {
      expect(parse(text)).toEqual(JSON.parse(text));
    }),
    { numRuns: 2000 },
  );
});

test('after one edit, it reads the same or refuses too', () => {
  const edits = fc.constantFrom('', ...'"\\,:[]{}0-+.eEu \n\t\x01');
  fc.assert(
    fc.property(texts, fc.nat(), edits, (text, place, edit) => {
      const at = 1 + (place % (text.length - 1));
      const edited = text.slice(0, at) + edit + text.slice(at + 1);
      const outcome = (read) => {
        try {
          return { value: read(edited) };
        } catch (error) {
          return { error };
        }
      };
      const [ours, theirs] = [outcome(parse), outcome(JSON.parse)];
      fc.pre(!ours.error?.message.includes('appears twice'));
      expect(ours).toEqual(theirs.error ? { error: expect.objectContaining({ code: 'invalid-data' }) } : theirs);
    }),
    { numRuns: 10000 },
  );
});

test('what it keeps verbatim is just what JSON.parse reads', () => {
  const edits = fc.constantFrom('', ...'"\\,:[]{}0');
  fc.assert(
    fc.property(texts, fc.nat(), edits, (text, place, edit) => {
      const at = 1 + (place % (text.length - 1));
      const edited = text.slice(0, at) + edit + text.slice(at + 1);
      const isRead = (read) => {
        try {
          return read();
        } catch {
          return false;
        }
      };
      const ours = isRead(() => new JsonParser(edited, 1).value({ verbatim: 'all' }).text === edited.trimEnd());
      expect(ours).toBe(isRead(() => JSON.parse(edited) !== undefined));
    }),
    { numRuns: 5000 },
  );
});

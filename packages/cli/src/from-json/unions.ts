// `tableFromJSONRows` finds a union's member by the JSON that `toJSONRows` gives for its storage. The command writes
// narrow floats and extension types in another form, which is turned into that one here.
import { type Field, typeName, type UnionType } from '@proj/array';
import { findExtension, isFloat, parseJson } from '@proj/array/internal';
import { isArrowError } from '@proj/buffer';
import { describe, invalid } from '@proj/buffer/internal';
import { type Json, Schema, tableFromJSONRows, toJSONRows } from '@proj/record-batch';
import { comparableText } from '@proj/record-batch/internal';
import type { Adapter, AdapterOf, Reading } from './adapter.js';
import { documentInEitherForm } from './documents.js';
import { allFields } from './extensions.js';
import { JsonParser, Verbatim } from './parser.js';
import { valueTexts } from './spelling.js';

/** One value as a member holds it. */
interface Trial {
  /** As `toJSONRows` gives its storage. */
  readonly stored: Json;
  /** As the command writes it, parsed. */
  readonly written: Json;
}

export function hasOwnForms({ children }: UnionType, { extensions }: Reading): boolean {
  return allFields(children).some(
    ({ type, metadata }) => findExtension(extensions, metadata) || (isFloat(type) && type.kind !== 'float64'),
  );
}

/** Its function gives nothing for a value that the member refuses. */
function createTrial(member: Field, reading: Reading, adapterOf: AdapterOf): (text: string) => Trial | undefined {
  const adapter = adapterOf(member, { ...reading, documentOf: documentInEitherForm });
  const schema = new Schema([{ ...member, name: 'value' }]);
  return (text) => {
    try {
      const value = adapter.adapt(new JsonParser(text, 1).value(adapter));
      const [batch] = tableFromJSONRows([{ value }], schema).batches;
      const written = JSON.parse(valueTexts(batch, reading.extensions)[0].value ?? 'null');
      return { stored: toJSONRows(batch)[0].value, written };
    } catch (error) {
      if (isArrowError(error)) return undefined;
      throw error;
    }
  };
}

export function unionAdapter(type: UnionType, reading: Reading, adapterOf: AdapterOf): Adapter {
  const tests = type.children.map((member) => createTrial(member, reading, adapterOf));
  return {
    verbatim: 'all',
    adapt(value) {
      if (!(value instanceof Verbatim)) return value;
      const given = comparableText(parseJson(value.text));
      const trials = tests.flatMap((test) => test(value.text) ?? []);
      const trial =
        trials.find(({ stored }) => comparableText(stored) === given) ??
        trials.find(({ written }) => comparableText(written) === given);
      return trial ? trial.stored : invalid(`expected a value of ${typeName(type)}, found ${describe(value.text)}`);
    },
  };
}

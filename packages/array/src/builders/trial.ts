// Dictionaries, runs and unions have to know what a value will become before they choose where it goes. So it is
// built on its own, in a scratch draft, and read back.
import { allocateAs } from '@proj/buffer/internal';
import { snapshot } from '../data/draft.js';
import { draftOf } from '../dispatch/copy.js';
import { layoutOf } from '../dispatch/layouts.js';
import { readOf } from '../dispatch/read.js';
import { metadataOf } from '../types/described.js';
import { isText } from '../types/kinds.js';
import type { DataType, Field } from '../types/model.js';
import { createBudget } from '../values/budget.js';
import { type ConversionOptions, valueAt } from '../values/conversion.js';
import { EXACT, keyOf } from '../values/keys.js';
import { createReader, startConversion } from '../values/readers.js';
import { type Building, createAppender, createCheckpoint } from './appender.js';

type Target = Pick<Field, 'type' | 'nullable'> & Partial<Field>;

/** The same values with no dictionary or run at any depth, which would each need a trial of their own. */
function withoutEncodings(target: Target): Target {
  const { type } = target;
  if (type.kind === 'dictionary')
    return withoutEncodings({ ...target, type: type.values, metadata: metadataOf(target) });
  if (type.kind === 'runEndEncoded') {
    const values = type.children[1];
    const metadata = values.metadata.size > 0 ? values.metadata : target.metadata;
    return withoutEncodings({ ...target, type: values.type, metadata });
  }
  if (!('children' in type)) return target;
  return { ...target, type: { ...type, children: type.children.map(withoutEncodings) } as DataType };
}

/** Returns a function that gives what a value reads back as, until its next call. It throws if the value is refused. */
export function createTrial(
  building: Building,
  target: Target,
  options: ConversionOptions,
): (value: unknown) => unknown {
  const plain = withoutEncodings(target);
  const draft = draftOf(plain.type);
  const { push } = createAppender(building, draft, plain);
  const empty = createCheckpoint(draft);
  return (value) => {
    empty.undo();
    push(value);
    // What the caller has in hand cannot be too large to make again.
    const conversion = startConversion(readOf, createBudget([], { maxExpansion: Infinity }), options);
    return valueAt(createReader(conversion, snapshot(draft), plain.metadata), 0);
  };
}

/** Returns a function that gives equal `Map` keys to values that are stored alike, such as `1` and `1n`. */
export function createKeyer(building: Building, target: Target): (value: unknown) => unknown {
  const { type, metadata } = target;
  const layout = layoutOf(type);
  if (!metadata?.size && isText(type)) return (value) => value;
  if (!metadata?.size && layout.name === 'primitive') {
    const store = building.storeOf(type);
    const scratch = allocateAs(layout.buffers[1].Type, 1);
    return (value) => {
      store(scratch, 0, value);
      return keyOf(scratch[0]);
    };
  }
  const tryOut = createTrial(building, target, EXACT);
  return (value) => keyOf(tryOut(value));
}

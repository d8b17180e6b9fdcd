// Converts all of a source at once.
import { isLimitError } from '@proj/buffer/internal';
import { totalLength } from '../data/chunks.js';
import { charge, chargeArray, createBudget } from './budget.js';
import { type ConversionOptions, valueAt } from './conversion.js';
import { createReader, fillFrom, type ReadOf, type Source, startConversion } from './readers.js';

/** The default of `maxExpansion`. */
const TOTAL_EXPANSION = 2 ** 29;

/** How much of that is made on trust. */
const TRUSTED_EXPANSION = 2 ** 25;

/** Throws if the values are too large, and finds that out in little memory: it makes each one and drops it. */
function rehearse(readOf: ReadOf, { parts, metadata }: Source, options: ConversionOptions): void {
  const total = createBudget(parts, { maxExpansion: TOTAL_EXPANSION });
  const single = createBudget(parts, options);
  single.isRehearsal = true;
  const conversion = startConversion(readOf, single, options);
  try {
    chargeArray(total, totalLength(parts));
    for (const part of parts) {
      const reader = createReader(conversion, part, metadata);
      for (let index = 0; index < part.length; index++) {
        single.spent = 0;
        valueAt(reader, index);
        charge(total, single.spent);
      }
    }
  } catch (error) {
    // The real conversion stops at the same fault, and knows its place.
    if (isLimitError(error)) throw error;
  }
}

export function toArray(readOf: ReadOf, source: Source, options?: ConversionOptions): unknown[] {
  const { parts, name, metadata } = source;
  const settings = options ?? {};
  const budget = createBudget(parts, { maxExpansion: settings.maxExpansion ?? TRUSTED_EXPANSION });
  if (settings.maxExpansion === undefined) {
    budget.appeal = () => {
      rehearse(readOf, source, settings);
      // A rehearsal leaves some work out, so the limit stays in force.
      Object.assign(budget, createBudget(parts, { maxExpansion: TOTAL_EXPANSION }), { spent: budget.spent });
    };
  }
  const conversion = startConversion(readOf, budget, settings);
  const length = totalLength(parts);
  chargeArray(budget, length);

  const out = new Array(length);
  const fixed = { parts, name, metadata };
  let at = 0;
  for (let part = 0; part < parts.length; part++) {
    fillFrom(conversion, fixed, { part, start: 0, end: parts[part].length }, out, at);
    at += parts[part].length;
  }
  return out;
}

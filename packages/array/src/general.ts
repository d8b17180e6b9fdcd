import { atPlace, atRow, inColumn, release, retain } from '@proj/buffer/internal';
import {
  type Conversion,
  createReader,
  type Fill,
  fillValues,
  plainGetter,
  spendOnArray,
  startConversion,
  totalLength,
  valueAt,
} from './convert.js';
import { type ArrayData, eachView, isFreed, isIndex, live } from './data.js';
import { appendRange, createDraft, snapshot } from './draft.js';
import { type Refill, windowsOf } from './iterate.js';
import type { Layout, Methods } from './layout.js';

/** Converts slots of one of the parts, and gives an error its place. */
function fillFrom(
  layout: Layout,
  conversion: Conversion,
  parts: readonly ArrayData[],
  part: number,
  name: string | undefined,
  ...range: Parameters<Fill>
): void {
  try {
    fillValues(createReader(layout, parts[part], conversion), ...range);
  } catch (error) {
    inColumn(atRow(error, conversion.row), name);
    throw parts[1] ? atPlace(error, `batch ${part}`) : error;
  }
}

/** The methods that serve any layout, through its `read` and `append`. */
export const GENERAL: Methods & ThisType<Layout> = {
  live,
  retain,
  release,

  getter(data, array) {
    const { length, memory } = data;
    if (this.listOf && !memory) return plainGetter(data);
    const conversion = startConversion([data]);
    const reader = createReader(this, data, conversion);
    // One view of each ArrayBuffer, to notice when it is detached.
    const buffers = new Set<ArrayBufferLike>();
    eachView(data, (view) => view.length && buffers.add(view.buffer));
    const witnesses = Array.from(buffers, (buffer) => new Uint8Array(buffer, 0, 1));
    return (index) => {
      if (!isIndex(index, length) || isFreed(memory)) return;
      for (let k = 0; k < witnesses.length; k++) if (!witnesses[k].length) return;
      conversion.spent &&= 0;
      try {
        return valueAt(reader, index);
      } catch (error) {
        throw inColumn(atRow(error, index), array.name);
      }
    };
  },

  toArray(parts, name, options) {
    const conversion = startConversion(parts, options);
    const out = new Array(spendOnArray(conversion, totalLength(parts)));
    let at = 0;
    parts.forEach(({ length }, part) => {
      fillFrom(this, conversion, parts, part, name, out, at, 0, length);
      at += length;
    });
    return out;
  },

  windows(parts, name, backward, options) {
    const conversion = startConversion(parts, options);
    let step = 0;
    let refill: Refill | undefined;
    return (last) => {
      for (; step < parts.length; step++, refill = undefined) {
        const part = backward ? parts.length - 1 - step : step;
        const { length } = live(parts[part]);
        conversion.spent = 0;
        refill ??= windowsOf(
          length,
          backward,
          (out, start) =>
            out.length && fillFrom(this, conversion, parts, part, name, out, 0, start, start + out.length),
        );
        const window = refill(last);
        if (window.length) return window;
      }
      return new Array(0);
    };
  },

  copy(data) {
    const draft = createDraft(this, data.type);
    appendRange(draft, data);
    return snapshot(draft);
  },
};

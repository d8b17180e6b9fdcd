// What a column of floats takes.
import type { FloatKind } from '@proj/array/internal';
import { invalid } from '@proj/buffer/internal';
import type { Numeral } from './numbers.js';

/** To round a fraction is what a narrower float is chosen for. It may not change an integer, or leave nothing. */
function narrowed(numeral: Numeral, kind: FloatKind): number | undefined {
  const double = numeral.toFloat();
  if (double === undefined) return undefined;
  const float = numeral.toNearest(kind);
  // Earlier releases wrote a float32 as they write the double of the same value.
  if (float === double) return float;
  return float === 0 || numeral.isFullInteger ? undefined : float;
}

export function floatOf(numeral: Numeral, kind: FloatKind, { lossy }: { readonly lossy?: boolean }): number {
  const float = lossy ? numeral.toNearest(kind) : (numeral.toFloat(kind) ?? narrowed(numeral, kind));
  if (float !== undefined) return float;
  const toRound = numeral.toNearest(kind) === undefined ? '' : ', or pass --lossy to round it';
  invalid(`${kind} cannot hold ${numeral}: make the column utf8 or a type that holds it${toRound}`);
}

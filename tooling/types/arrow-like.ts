// The static types of asArrowLike, whose defaults differ from those of toRows.
import { arrayFrom, type ConvertOptions, decimal128, int64Array, timestamp } from '@proj/array';
import { asArrowLike } from '@proj/interop';
import { tableFromArrays } from '@proj/record-batch';
import { exactly } from './exactly.js';

const table = tableFromArrays({
  id: int64Array([1n]),
  price: arrayFrom(['1.50'], decimal128(5, 2)),
  at: arrayFrom([1n], timestamp('ns')),
});
type Defaults = { id: number | null; price: number | null; at: Date | null }[];

exactly<Defaults>()(asArrowLike(table).toArray());
exactly<Defaults>()(asArrowLike(table, undefined).toArray());
exactly<Defaults>()(asArrowLike(table, { int64: undefined, decimal: undefined, temporal: undefined }).toArray());
exactly<Defaults>()(asArrowLike(table, { map: undefined, list: undefined, extensions: undefined }).toArray());
exactly<{ id: bigint | null; price: string | null; at: bigint | null }[]>()(
  asArrowLike(table, { int64: 'bigint', decimal: 'string', temporal: 'raw' }).toArray(),
);

declare const optional: { int64?: 'bigint' };
exactly<(number | bigint | null)[]>()(asArrowLike(table, optional).getChild('id').toArray());
declare const unknown: ConvertOptions;
exactly<(Date | number | bigint | null)[]>()(asArrowLike(table, unknown).getChild('at').toArray());

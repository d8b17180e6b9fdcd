// Builds the sample: made-up orders of a bakery, in the types that real files tend to have.
import {
  bool,
  decimal128,
  dictionary,
  duration,
  field,
  float64,
  int32,
  list,
  struct,
  timestamp,
  utf8,
} from '@proj/array';
import { uuid } from '@proj/array/extensions';
import { lz4 } from '@proj/compression-lz4';
import { tableToIPC } from '@proj/ipc';
import { rebatch, Schema, tableFromRows } from '@proj/record-batch';

const NUM_ORDERS = 1000;
const FIRST_ORDER = Date.parse('2025-03-29T07:00:00+01:00');
const SHOPS = ['Harbour', 'Old Town', 'Station', 'University'];
const CENTS = { baguette: 320, bun: 180, croissant: 240, pretzel: 150, rye: 560, tart: 475 };
const NOTES = [null, null, null, 'Ring twice', 'Sliced, please', 'Leave at the café'];

/** The same numbers each time, by the Park–Miller generator. */
function createRandom() {
  let state = 2025;
  return (limit) => {
    state = (state * 48271) % (2 ** 31 - 1);
    return state % limit;
  };
}

function orderOf(index, random) {
  const pick = (choices) => choices[random(choices.length)];
  const items = Array.from({ length: 1 + random(3) }, () => pick(Object.keys(CENTS)));
  const cents = items.reduce((sum, item) => sum + CENTS[item], 0);
  const isDelivered = random(3) === 0;
  return {
    order: index + 1,
    placed: new Date(FIRST_ORDER + (index * 600 + random(600)) * 1000),
    shop: pick(SHOPS),
    items,
    total: (cents / 100).toFixed(2),
    wait: BigInt(30 + random(900)),
    paid: random(10) > 0,
    delivery: isDelivered ? { km: (5 + random(80)) / 10, by: pick(['bike', 'van']) } : null,
    note: isDelivered ? pick(NOTES) : null,
    receipt: Uint8Array.from({ length: 16 }, () => random(256)),
  };
}

export function sampleFile() {
  const fields = [
    field('order', int32()),
    field('placed', timestamp('s', 'Europe/Oslo')),
    field('shop', dictionary(utf8())),
    field('items', list(utf8())),
    field('total', decimal128(8, 2)),
    field('wait', duration('s')),
    field('paid', bool()),
    field('delivery', struct({ km: float64(), by: utf8() })),
    field('note', utf8()),
    uuid.field('receipt'),
  ];
  const random = createRandom();
  const orders = Array.from({ length: NUM_ORDERS }, (_, index) => orderOf(index, random));
  const table = tableFromRows(orders, new Schema(fields, { about: 'Made-up orders of a bakery' }));
  return new File([tableToIPC(rebatch(table, 250), { format: 'file', compression: lz4 })], 'bakery.arrow');
}

export type { FloatKind } from './types/model.js';
export { CYCLE_DAYS, DAY_MS, DAY_SECONDS, fractionDigits, TICKS_PER_SECOND } from './values/calendar.js';
export { floatText, nearestFloat, standsFor } from './values/float-text.js';
export { fromHalf, roundToHalf, toHalf } from './values/floats.js';
export { isNumeral, type Numeral, splitNumeral } from './values/numerals.js';
export { dateInZone, startOfDate, type Zone, zoneNamed, zoneOffset } from './values/zones.js';

export { type FloatKind, floatText, nearestFloat, standsFor } from './values/float-text.js';
export { fromHalf, roundToHalf, toHalf } from './values/floats.js';
export { exactNumeral, isNumeral, type Numeral, splitNumeral } from './values/numerals.js';

// Turns what was entered in a column's filter into a condition of `whereIndices`.
import { familyOf, typeOfValues } from './types.js';

const WHOLE_NUMBER = /^[+-]?\d+$/;

function numberOf(text) {
  const number = Number(text);
  if (Number.isNaN(number)) throw new Error(`expected a number such as 1250 or -0.5, found "${text}"`);
  return number;
}

/** A number would round the last digits of a 64-bit integer. */
const integerOf = (text) => (WHOLE_NUMBER.test(text) ? BigInt(text) : numberOf(text));

/** A bound may be written as the cells are. `whereIndices` itself reads decimals, dates and times exactly. */
function boundOf(text, field) {
  switch (familyOf(field)) {
    case 'integer':
      return integerOf(text);
    case 'float':
      return numberOf(text);
    case 'duration':
      return integerOf(text.replace(new RegExp(`(?<=\\d) *${typeOfValues(field.type).unit}$`), ''));
    default:
      return text;
  }
}

/** A control that was left empty adds no operator. */
export function conditionOf({ from, to, contains, values, nulls }, field) {
  return {
    ...(from && { gte: boundOf(from, field) }),
    ...(to && { lte: boundOf(to, field) }),
    ...(contains && { contains, ignoreCase: true }),
    ...(values && { in: values.map(({ value }) => value) }),
    ...(nulls && { isNull: nulls === 'only' }),
  };
}

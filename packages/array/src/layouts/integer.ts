import { badArgument, type TypedArrayClass } from '@proj/buffer/internal';

/**
 * Accepts a number or a bigint that is exactly an integer among the `size` from `min` on, and gives what `Type`
 * stores. The default range is that of `Type`.
 */
export function integerEncoder(
  Type: TypedArrayClass,
  size = 256 ** Type.BYTES_PER_ELEMENT,
  min = /U/.test(Type.name) ? 0 : -size / 2,
): (value: unknown) => number | bigint {
  const convert = Type.BYTES_PER_ELEMENT > 4 ? BigInt : Number;
  return (value) =>
    (Number.isSafeInteger(value) || typeof value === 'bigint') &&
    (value as number) >= min &&
    (value as number) < min + size
      ? convert(value as number)
      : badArgument(`an exact integer from ${BigInt(min)} to ${BigInt(min + size) - 1n}`, value);
}

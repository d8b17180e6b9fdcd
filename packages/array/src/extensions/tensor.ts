import { badArgument, describe, fail, invalid } from '@proj/buffer/internal';
import { isRecord } from '../builders/records.js';
import type { Extension, ExtensionType } from '../types/extension.js';
import type { DataType, FixedSizeListType } from '../types/model.js';
import { fixedSizeList } from '../types/nested.js';
import type { Value } from '../types/values.js';
import { extensionField, type FieldOptions, type NamedField, refuseStorage } from './canonical.js';

const NAME = 'arrow.fixed_shape_tensor';

/** How the values of a tensor are arranged. */
interface Arrangement {
  /** The size of each dimension, as stored: the last one varies fastest. */
  shape: number[];
  /** A name for each of those dimensions. */
  dimNames?: string[];
  /** If the logical order of the dimensions is another: the stored dimension for each logical one. */
  permutation?: number[];
}

/** The value of a fixed-shape tensor. */
export interface Tensor<V = ArrayLike<unknown>> extends Arrangement {
  /**
   * The items in row-major order of `shape`, as a typed array that views the data. With a null among them, or of a type
   * that has no such array, it is a plain one.
   */
  values: V;
}

function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, size) => product * size, 1);
}

function isSound({ shape, dimNames, permutation }: Arrangement): boolean {
  if (!Array.isArray(shape) || !shape.every((size) => Number.isInteger(size) && size >= 0)) return false;
  const coversShape = (list: unknown): boolean => Array.isArray(list) && list.length === shape.length;
  if (dimNames && !(coversShape(dimNames) && dimNames.every((name) => typeof name === 'string'))) return false;
  return !permutation || (coversShape(permutation) && shape.every((_, k) => permutation.includes(k)));
}

/** arrow-rs writes the key `permutations`, and null for what it leaves out. */
function parseArrangement(metadata: string): Arrangement | undefined {
  let parsed: Record<string, unknown>;
  try {
    parsed = JSON.parse(metadata) ?? {};
  } catch {
    return undefined;
  }
  const { shape, dim_names: dimNames, permutation, permutations } = parsed;
  if (permutation && permutations && JSON.stringify(permutation) !== JSON.stringify(permutations)) {
    invalid(`${NAME} has "permutation" and "permutations" in its metadata, and they differ: ${describe(metadata)}`);
  }
  return {
    shape,
    dimNames: dimNames ?? undefined,
    permutation: permutation ?? permutations ?? undefined,
  } as Arrangement;
}

function arrangementOf(storage: DataType, metadata: string): Arrangement {
  const arrangement = parseArrangement(metadata);
  if (!arrangement || !isSound(arrangement))
    invalid(`${NAME} needs a shape in its metadata, found ${describe(metadata)}`);
  const size = sizeOf(arrangement.shape);
  if (storage.kind !== 'fixedSizeList' || storage.size !== size) refuseStorage(NAME, `lists of ${size} items`, storage);
  return arrangement;
}

/** No permutation is the same as one that moves nothing. */
function describeOrder({ shape, permutation }: Arrangement): string {
  const isMoved = permutation?.some?.((stored, logical) => stored !== logical);
  return isMoved ? `[${shape}] with the permutation [${permutation}]` : `[${shape}]`;
}

/** Names are compared only where both sides have them: a value takes the field's, and a field without any says nothing. */
function checkNames(found: unknown, expected: readonly string[] | undefined): void {
  if (!found || !expected || JSON.stringify(found) === JSON.stringify(expected)) return;
  fail('invalid-argument', `expected the dimNames ${JSON.stringify(expected)}, found ${JSON.stringify(found)}`);
}

type TensorOf<T extends DataType> = Tensor<NonNullable<Value<FixedSizeListType<T>, { list: 'view' }>>>;

interface TensorExtension extends Extension<Tensor, typeof NAME> {
  /** Makes a field of tensors of one `shape`, whose items have the type `values`. */
  field<const N extends string, T extends DataType>(
    name: N,
    values: T,
    shape: readonly number[],
    options?: FieldOptions & { readonly dimNames?: readonly string[]; readonly permutation?: readonly number[] },
  ): NamedField<ExtensionType<FixedSizeListType<T>, typeof NAME, TensorOf<T>>, N>;
}

/**
 * The extension type `arrow.fixed_shape_tensor`: a fixed-size list, read as a {@link Tensor} that views the data.
 * Builders take that, or a flat list.
 *
 * A value has `dimNames` and `permutation` if its field does, and one with others than its field's is refused. The key
 * `permutations`, which arrow-rs writes, is read too.
 *
 * @example
 * ```js
 * import { arrayFrom, float32 } from '@proj/array';
 * import { tensor } from '@proj/array/extensions';
 *
 * const options = { extensions: [tensor] };
 * const images = arrayFrom([[1, 2, 3, 4]], tensor.field('image', float32(), [2, 2]), options);
 * images.get(0, options); // => { shape: [2, 2], values: Float32Array.of(1, 2, 3, 4) }
 * ```
 */
export const tensor: TensorExtension = {
  name: NAME,
  storageOptions: { list: 'view' },
  field(name, values, shape, options) {
    const { dimNames, permutation } = options ?? {};
    if (!isSound({ shape, dimNames, permutation } as Arrangement)) {
      badArgument(
        'a shape of whole numbers, and for each a name and a place in the permutation if there are any',
        shape,
      );
    }
    const parameters = JSON.stringify({ shape, dim_names: dimNames, permutation });
    return extensionField(
      name,
      { storage: fixedSizeList(values, sizeOf(shape)), extension: NAME, parameters },
      options,
    );
  },
  read(storage, metadata) {
    const { shape, dimNames, permutation } = arrangementOf(storage, metadata);
    return (values: ArrayLike<unknown>) => {
      const value: Tensor = { shape: [...shape], values };
      if (dimNames) value.dimNames = [...dimNames];
      if (permutation) value.permutation = [...permutation];
      return value;
    };
  },
  write(storage, metadata) {
    const arrangement = arrangementOf(storage, metadata);
    return (value: unknown) => {
      if (!isRecord(value)) return value;
      const { shape, values, dimNames, permutation } = value as Partial<Tensor>;
      if (!shape || !values) badArgument('{ shape, values }, or a flat list', value);
      const expected = describeOrder(arrangement);
      const found = describeOrder({ shape, permutation: permutation ?? arrangement.permutation });
      if (found !== expected) fail('invalid-argument', `expected the shape ${expected}, found ${found}`);
      checkNames(dimNames, arrangement.dimNames);
      return values;
    };
  },
};

// Targets that are worked out from the types themselves.
import { binary, type DataType, decimal128, type Field, utf8 } from '@proj/array';
import { isType } from '@proj/array/internal';
import { badArgument } from '@proj/buffer/internal';

/**
 * Gives the type that {@link cast} is to convert a type to, or `undefined` to keep it. It is asked about the types of
 * values at every depth, from the inside out, and not about dictionary indices or run ends.
 *
 * @example
 * ```js
 * import { arrayFrom, float64, int64, list } from '@proj/array';
 * import { cast } from '@proj/compute';
 *
 * const noBigints = (type) => (type.kind === 'int64' ? float64() : undefined);
 * cast(arrayFrom([[1n, 2n]], list(int64())), noBigints).toArray(); // => [[1, 2]]
 * ```
 */
export type CastRule = (type: DataType) => DataType | undefined;

function withInnerTypes(type: DataType, rule: CastRule): DataType {
  const apply = (child: Field): Field => ({ ...child, type: applyRule(child.type, rule) });
  switch (type.kind) {
    case 'dictionary':
      return { ...type, values: applyRule(type.values, rule) };
    // Run ends, and the struct of a map's entries, are part of the layout and no types of values.
    case 'runEndEncoded':
      return { ...type, children: [type.children[0], apply(type.children[1])] };
    case 'map': {
      const [entries] = type.children;
      return {
        ...type,
        children: [{ ...entries, type: { kind: 'struct', children: entries.type.children.map(apply) } }],
      };
    }
    default:
      return 'children' in type ? ({ ...type, children: type.children.map(apply) } as DataType) : type;
  }
}

export function applyRule(type: DataType, rule: CastRule): DataType {
  const inner = withInnerTypes(type, rule);
  const chosen = rule(inner) ?? inner;
  return isType(chosen) ? chosen : badArgument('a data type or undefined from the rule', chosen);
}

/**
 * The {@link CastRule} for what older readers accept, many of which lack the string views and large lists of polars.
 * Views and large forms become `utf8`, `binary` and `list`, runs are expanded, and decimal32 and decimal64 become
 * decimal128. No value changes. A batch with 2 GiB or more of strings in one column is refused with `limit`.
 *
 * @example
 * ```js
 * import { arrayFrom, largeList, typeName, utf8View } from '@proj/array';
 * import { cast, portable } from '@proj/compute';
 *
 * const tags = arrayFrom([['a', 'b']], largeList(utf8View()));
 * typeName(cast(tags, portable).type); // => 'list<utf8>'
 * ```
 */
export function portable(type: DataType): DataType {
  switch (type.kind) {
    case 'utf8View':
    case 'largeUtf8':
      return utf8();
    case 'binaryView':
    case 'largeBinary':
      return binary();
    case 'largeList':
    case 'listView':
    case 'largeListView':
      return { kind: 'list', children: type.children };
    case 'decimal32':
    case 'decimal64':
      return decimal128(type.precision, type.scale);
    case 'runEndEncoded':
      return type.children[1].type;
    default:
      return type;
  }
}

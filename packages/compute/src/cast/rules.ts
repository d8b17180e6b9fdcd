// Targets that are worked out from the types themselves.
import { binary, type DataType, decimal128, type Field, utf8 } from '@proj/array';
import { isType } from '@proj/array/internal';
import { badArgument } from '@proj/buffer/internal';

/** Gives the type to cast to, or `undefined` to keep the one given. It is asked at every depth, from the inside out. */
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
 * The rule for what older readers accept: `cast(table, portable)`. Views and large forms become `utf8`, `binary` and
 * `list`, runs are expanded, and decimal32 and decimal64 become decimal128. No value changes.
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

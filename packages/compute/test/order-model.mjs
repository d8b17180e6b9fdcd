// The order of values, written plainly for the forms that readers give.
import { isDeepStrictEqual } from 'node:util';
import { arrayFrom } from '@proj/array';

const UNORDERED = ['map', 'intervalDayTime', 'intervalMonthDayNano'];
const LISTS = ['list', 'largeList', 'listView', 'largeListView', 'fixedSizeList'];

export function hasOrder(type) {
  const inner = type.kind === 'dictionary' ? [type.values] : (type.children ?? []).map((child) => child.type);
  return !UNORDERED.includes(type.kind) && inner.every(hasOrder);
}

function compareFlat(type, a, b) {
  if (typeof a === 'string' && type.kind.startsWith('decimal')) {
    return Number(BigInt(a.replace('.', '')) - BigInt(b.replace('.', '')));
  }
  if (typeof a === 'string' || a instanceof Uint8Array) return Buffer.compare(Buffer.from(a), Buffer.from(b));
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** The members of the unions in these tests hold values of different kinds. */
function findMember(type, value) {
  return type.children.findIndex((member) => {
    try {
      return isDeepStrictEqual(arrayFrom([value], member.type).get(0), value);
    } catch {
      return false;
    }
  });
}

const membersByType = new WeakMap();

/** Finding a member builds arrays, and a sort asks at every comparison. */
function memberOf(type, value) {
  if (!membersByType.has(type)) membersByType.set(type, new Map());
  const members = membersByType.get(type);
  if (!members.has(value)) members.set(value, findMember(type, value));
  return members.get(value);
}

function standing(value) {
  if (value === null) return 2;
  return Number.isNaN(value) ? 1 : 0;
}

export function compare(type, a, b, direction) {
  if (standing(a) > 0 || standing(b) > 0) return (standing(a) - standing(b)) * (direction.nulls === 'first' ? -1 : 1);
  const sign = direction.descending ? -1 : 1;
  const inner = (k, x, y) => compare(type.children[k].type, x, y, direction);
  if (type.kind === 'dictionary') return compare(type.values, a, b, direction);
  if (type.kind === 'runEndEncoded') return inner(1, a, b);
  if (type.kind === 'struct') return type.children.reduce((by, { name }, k) => by || inner(k, a[name], b[name]), 0);
  if (type.typeIds) return sign * (memberOf(type, a) - memberOf(type, b)) || inner(memberOf(type, a), a, b);
  if (direction.collator && /utf8/i.test(type.kind)) return sign * direction.collator.compare(a, b);
  if (!LISTS.includes(type.kind)) return sign * compareFlat(type, a, b);
  return a.slice(0, b.length).reduce((by, item, k) => by || inner(0, item, b[k]), 0) || sign * (a.length - b.length);
}

/** `Array.prototype.sort` is stable. */
export function modelIndices(type, values, direction = {}) {
  return [...values.keys()].sort((a, b) => compare(type, values[a], values[b], direction));
}

export {
  type AnyListType,
  type Family,
  familyOf,
  isDecimal,
  isIn,
  isList,
  isType,
  isUnion,
} from '@proj/array/internal';

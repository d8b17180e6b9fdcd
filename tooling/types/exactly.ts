type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** `exactly<T>()(value)` compiles only if the value's type is `T`: not wider, not narrower, and not `any`. */
export declare function exactly<Expected>(): <Found>(
  value: Found,
  ...mismatch: Same<Found, Expected> extends true ? [] : [never]
) => void;

/**
 * The stable reason for a refusal.
 *
 * - `invalid-argument`: a value, option or schema that you passed does not fit.
 * - `out-of-range`: an index is outside, or a value does not fit the form that you asked for.
 * - `invalid-data`: the input is damaged, is not Arrow, differs from the expected `schema`, or is a failed HTTP
 *   response.
 * - `truncated`: the input or the connection ended early.
 * - `unsupported`: the input is valid, but needs a codec or a feature that is missing.
 * - `limit`: a bound on size was passed, or memory ran out.
 * - `invalid-state`: the object was released, moved, ended or closed, or its file changed.
 */
export type ErrorCode =
  'invalid-argument' | 'out-of-range' | 'invalid-data' | 'truncated' | 'unsupported' | 'limit' | 'invalid-state';

/**
 * Every refusal of these packages. Recognise one with {@link isArrowError}, and branch on its `code`. The message gives
 * the place from the outside in, then what was expected and found:
 * `batch 3, column "trip.stops": offsets buffer has 36 bytes, but 10 slots need 44`.
 */
export class ArrowError extends Error {
  /** The same in every copy of this package. */
  override readonly name = 'ArrowError';
  /** The reason, which is stable from release to release. */
  declare readonly code: ErrorCode;

  /** Makes a refusal of your own, as a {@link Codec} must. */
  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/**
 * Whether an error is an {@link ArrowError}. Unlike `instanceof`, it also recognises one from another copy of this
 * package.
 *
 * @example
 * ```js
 * import { allocate, isArrowError } from '@proj/buffer';
 *
 * try {
 *   allocate(-1);
 * } catch (error) {
 *   if (!isArrowError(error)) throw error;
 *   error.code; // => 'invalid-argument'
 * }
 * ```
 */
export function isArrowError(error: unknown): error is ArrowError {
  return (error as Error | undefined)?.name === 'ArrowError';
}

/** Whether an error is a refusal for reasons of size. */
export function isLimitError(error: unknown): boolean {
  return isArrowError(error) && error.code === 'limit';
}

export function fail(code: ErrorCode, message: string): never {
  throw new ArrowError(code, message);
}

/** Refuses malformed data. */
export function invalid(message: string): never {
  fail('invalid-data', message);
}

/** Refuses what a caller passed. */
export function badArgument(expected: string, found: unknown): never {
  fail('invalid-argument', `expected ${expected}, found ${describe(found)}`);
}

function describeObject(value: { length?: number }): string {
  const time = value instanceof Date ? value.toJSON() : null;
  return time ?? `${value.constructor?.name ?? 'Object'}(${value.length ?? ''})`;
}

/** A short form of any value, for messages. */
export function describe(value: unknown): string {
  let text: string;
  if (typeof value === 'string') text = JSON.stringify(value);
  else text = Object(value) === value ? describeObject(value as object) : String(value);
  return text.length > 90 ? `${text.slice(0, 90)}…` : text;
}

// Places are added to an error on its way out, so that code that succeeds never builds them.
// They read from the outside in: `batch 3, column "trip.stops", row 7: …`.

/** Replaces `pattern` in the message of an `ArrowError`, and leaves other errors alone. */
function reword(error: unknown, pattern: RegExp, edit: (match: string, group?: string) => string): unknown {
  if (isArrowError(error)) error.message = error.message.replace(pattern, edit);
  return error;
}

/** Puts a place in front of the message. */
export function atPlace(error: unknown, place: string): unknown {
  return reword(error, /^(column "|row \d+:)?/, (inner) => place + (inner ? ', ' : ': ') + inner);
}

/** Adds a leading step to the column path, if there is a name for that step. */
export function inColumn(error: unknown, name: string | undefined): unknown {
  if (name === undefined) return error;
  const column = `column ${JSON.stringify(name.slice(0, 80))}`;
  return reword(error, /^(?:(column ")|row \d+:)?/, (inner, path) =>
    path ? `${column.slice(0, -1)}.` : column + (inner ? ', ' : ': ') + inner,
  );
}

/** Adds the row, after the column path. */
export function atRow(error: unknown, row: number): unknown {
  return reword(
    error,
    /^(?:(column "(?:[^"\\]|\\.)*"): )?/,
    (_, column) => `${column ? `${column}, ` : ''}row ${row}: `,
  );
}

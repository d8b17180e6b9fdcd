import { expect } from 'vitest';

function check(error, code, pattern) {
  expect(error, 'expected an ArrowError').toMatchObject({ name: 'ArrowError', code });
  if (pattern) expect(error.message).toMatch(pattern);
}

/** Asserts that `action` throws an ArrowError with this code, and a message that matches. */
export function refuses(action, code, pattern) {
  let error = null;
  try {
    action();
  } catch (thrown) {
    error = thrown;
  }
  check(error, code, pattern);
}

export async function rejects(promise, code, pattern) {
  check(
    await promise.then(
      () => null,
      (error) => error,
    ),
    code,
    pattern,
  );
}

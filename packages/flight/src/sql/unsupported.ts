// Servers have no one way to say that they lack a part of Flight SQL.
import { ArrowError } from '@proj/buffer';
import { statusOf } from '../transport/errors.js';

/** What Arrow's libraries say, under other statuses than UNIMPLEMENTED, of a command or action that they do not know. */
const UNKNOWN_REQUEST =
  /defined request is invalid|requested command is invalid|(unrecognized|unknown) (request|action)/i;

export function lacking(feature: string, evidence: string): ArrowError {
  return new ArrowError('unsupported', `the server does not support ${feature}: ${evidence}`);
}

/** A handler that throws its error again, as `unsupported` if it means that the server lacks the feature. */
export function nameIfLacking(feature: string): (error: unknown) => never {
  return (error) => {
    const status = statusOf(error);
    if (!status) throw error;
    const { message } = error as Error;
    if (status !== 'UNIMPLEMENTED' && !UNKNOWN_REQUEST.test(message)) throw error;
    throw Object.assign(lacking(feature, message), { status });
  };
}

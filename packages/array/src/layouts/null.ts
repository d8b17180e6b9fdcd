import { ArrowArray } from '../array.js';
import { GENERAL } from '../general.js';
import type { Layout } from '../layout.js';

export function nullLayout(): Layout {
  return { ...GENERAL, name: 'null', Array: ArrowArray, noValidity: true, buffers: () => [], read: () => [() => null] };
}

import { ArrowArray } from '../array.js';
import type { Layout } from '../layout.js';

export function nullLayout(): Layout {
  return { name: 'null', Array: ArrowArray, noValidity: true, buffers: () => [], read: () => [() => null] };
}

import { readSystem, type ReadResult } from '../formats/read.js';

/** The result of `parse`, or a text for it. */
export type Input = ReadResult | string | Uint8Array;

export function parsed(input: Input): ReadResult {
  if (typeof input === 'string' || input instanceof Uint8Array) return readSystem(input);
  if (!input?.system) throw new TypeError('expected a text, bytes or the result of parse');
  return input;
}

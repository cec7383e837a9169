import * as v from 'valibot';
import { inputTypes, outputSort, type Type } from '../../../terms/types.js';
import { indices, natural } from '../../inference.js';

/**
 * A bound on the stage of a computable term, within one rule: the maximum of a constant, at index 0, and of the size
 * of each argument of the left side plus the offset at the index after that argument's. Missing offsets do not count.
 */
export type Size = readonly number[];

export const ANY_SIZE: Size = [Infinity];

/** A type with a size at each sort. */
export interface SizedType {
  readonly inputs: readonly SizedType[];
  readonly size: Size;
}

/** The size of an argument, or a constant. */
const measurePart = v.union([v.strictObject({ argument: natural }), v.strictObject({ level: natural })]);

export type MeasurePart = v.InferOutput<typeof measurePart>;

export const sizedSignature = v.strictObject({
  symbol: v.string(),
  /** `[i, k, j]`: the k-th sort in the type of function argument `i` has the size of argument `j`. Others have any. */
  bounds: v.array(v.strictTuple([natural, natural, natural])),
  /** The largest size of these arguments, plus a constant. Absent for any size. */
  result: v.optional(v.strictObject({ max: indices, plus: v.pipe(natural, v.maxValue(1_000_000)) })),
  /** Recursive calls decrease it lexicographically. */
  measure: v.array(measurePart),
});

export type SizedSignature = v.InferOutput<typeof sizedSignature>;

/** The arguments whose sizes the signature speaks of. */
export function sizedArguments({ bounds, result, measure }: SizedSignature): number[] {
  const measured = measure.flatMap((part) => ('argument' in part ? [part.argument] : []));
  return [...measured, ...(result?.max ?? []), ...bounds.map(([, , by]) => by)];
}

/** The size of an argument of the left side. */
export function argumentSize(index: number): Size {
  return [0, ...new Array<number>(index).fill(-Infinity), 0];
}

export function largest(sizes: readonly Size[]): Size {
  const length = sizes.reduce((most, size) => Math.max(most, size.length), 1);
  return Array.from({ length }, (_, i) =>
    sizes.reduce((most, size) => Math.max(most, size[i] ?? -Infinity), i === 0 ? 0 : -Infinity),
  );
}

export function plus(size: Size, amount: number): Size {
  return size.map((part) => part + amount);
}

/** `depths` holds what the patterns show each argument's size to be at least. */
export function isAtMost(a: Size, b: Size, depths: readonly number[]): boolean {
  if (b[0] === Infinity) return true;
  const least = b.reduce((most, offset, i) => Math.max(most, offset + (depths[i - 1] ?? 0)), 0);
  return a.every((offset, i) => offset <= (i === 0 ? least : (b[i] ?? -Infinity)));
}

/** `sizeAt` is asked for each sort from left to right, with its number. */
export function annotate(type: Type, sizeAt: (sort: string, position: number) => Size): SizedType {
  let position = 0;
  const visit = (here: Type): SizedType => ({
    inputs: inputTypes(here).map(visit),
    size: sizeAt(outputSort(here).name, position++),
  });
  return visit(type);
}

export function plainType(type: Type): SizedType {
  return annotate(type, () => ANY_SIZE);
}

/** The type of a function argument, given the sizes of the arguments of base type. */
export function argumentType({ bounds }: SizedSignature, index: number, type: Type, sizes: readonly Size[]): SizedType {
  return annotate(type, (_, position) => {
    const bound = bounds.find(([i, k]) => i === index && k === position);
    return bound ? sizes[bound[2]]! : ANY_SIZE;
  });
}

export function resultSize({ result }: SizedSignature, sizes: readonly Size[]): Size {
  return result ? plus(largest(result.max.map((i) => sizes[i]!)), result.plus) : ANY_SIZE;
}

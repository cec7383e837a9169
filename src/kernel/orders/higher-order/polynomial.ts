import * as v from 'valibot';
import { inputTypes, outputSort, type Type } from '../../../terms/types.js';
import { demand, natural } from '../../inference.js';

/**
 * A number, as a weakly monotone function of the parameters in scope. They are numbered from the outside: first the
 * arguments of the symbol, then the parameters of each enclosing argument of function type.
 */
export type Polynomial<Coefficient = number> =
  | { readonly op: 'constant'; readonly value: Coefficient }
  | { readonly op: 'sum' | 'product' | 'max'; readonly parts: readonly Polynomial<Coefficient>[] }
  | {
      readonly op: 'parameter';
      readonly index: number;
      readonly args: readonly Tuple<Coefficient>[];
      readonly component: number;
    };

/** A value of some type: the components of its result, with the inputs of that type as further parameters. */
export type Tuple<Coefficient = number> = readonly Polynomial<Coefficient>[];

export const polynomial: v.GenericSchema<Polynomial> = v.lazy(() =>
  v.variant('op', [
    v.strictObject({ op: v.literal('constant'), value: natural }),
    v.strictObject({ op: v.picklist(['sum', 'product', 'max']), parts: v.array(polynomial) }),
    v.strictObject({
      op: v.literal('parameter'),
      index: natural,
      args: v.array(v.array(polynomial)),
      component: natural,
    }),
  ]),
);

/** The number of components in the result of a type. */
export type Dimensions = (type: Type) => number;

export function dimensions(dimension: number, scalarSorts: readonly string[] = []): Dimensions {
  const scalar = new Set(scalarSorts);
  return (type) => (scalar.has(outputSort(type).name) ? 1 : dimension);
}

export function demandWellTyped(tuple: Tuple, type: Type, dimensionOf: Dimensions, outer: readonly Type[] = []): void {
  const scope = [...outer, ...inputTypes(type)];
  const visit = (part: Polynomial): void => {
    if (part.op === 'constant') return;
    if (part.op !== 'parameter') {
      demand(part.parts.length > 0, 'a sum, product or maximum is empty');
      return part.parts.forEach(visit);
    }
    const own = scope[part.index];
    demand(own && part.component < dimensionOf(own), 'there is no such parameter or component');
    const inputs = inputTypes(own);
    demand(inputs.length === part.args.length, 'a parameter has the wrong number of arguments');
    part.args.forEach((arg, i) => demandWellTyped(arg, inputs[i]!, dimensionOf, scope));
  };
  demand(tuple.length === dimensionOf(type), 'a tuple has the wrong number of components');
  tuple.forEach(visit);
}

export function usesParameter(part: Polynomial<unknown>, index: number): boolean {
  if (part.op === 'constant') return false;
  if (part.op === 'parameter' && part.index === index) return true;
  return (part.op === 'parameter' ? part.args.flat() : part.parts).some((below) => usesParameter(below, index));
}

/** It grows whenever the first component of this parameter does, and the other components do not shrink. */
export function growsWith(part: Polynomial, index: number): boolean {
  const grows = (below: Polynomial): boolean => growsWith(below, index);
  switch (part.op) {
    case 'constant':
      return false;
    case 'parameter':
      return part.index === index && part.component === 0;
    case 'sum':
      return part.parts.some(grows);
    case 'max':
      return part.parts.every(grows);
    case 'product': {
      const mayVanish = part.parts.filter((factor) => !isPositive(factor));
      return mayVanish.length <= 1 && (mayVanish.length === 1 ? mayVanish : part.parts).some(grows);
    }
  }
}

function isPositive(part: Polynomial): boolean {
  if (part.op === 'constant') return part.value > 0;
  if (part.op === 'parameter') return false;
  return part.op === 'product' ? part.parts.every(isPositive) : part.parts.some(isPositive);
}

export function mapConstants<From, To>(part: Polynomial<From>, change: (value: From) => To): Polynomial<To> {
  const visit = (below: Polynomial<From>): Polynomial<To> => mapConstants(below, change);
  if (part.op === 'constant') return { op: 'constant', value: change(part.value) };
  if (part.op === 'parameter') return { ...part, args: part.args.map((arg) => arg.map(visit)) };
  return { op: part.op, parts: part.parts.map(visit) };
}

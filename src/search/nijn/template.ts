import type { Expression, Factor } from '../../kernel/rules/nijn/semantics.js';
import type { Constraints, Model, Numeric } from '../../solver/constraints.js';
import type { FunctionSymbol } from '../../terms/term.js';
import { inputTypes } from '../../terms/types.js';

export interface Shape {
  /** The largest coefficient. */
  readonly bound: number;
  /** Products of a number and a call, `y * G(y)`, as `map` needs. */
  readonly iterated: boolean;
  /** Calls on results of calls, `G(G(y))`, as composition needs. */
  readonly nested: boolean;
  /** Products of two numbers, as multiplication needs. */
  readonly quadratic: boolean;
}

/** An interpretation with unknown coefficients. Only defined symbols get products. */
export function template(
  symbol: FunctionSymbol,
  isDefined: boolean,
  { bound, iterated, nested, quadratic }: Shape,
  constraints: Constraints,
): Expression<Numeric> {
  const arities = inputTypes(symbol.type).map((type) => inputTypes(type).length);
  const numbers = arities.flatMap((arity, argument) => (arity === 0 ? [{ argument, inputs: [] }] : []));
  const combination = (products: readonly Factor<Numeric>[][], most: number): Expression<Numeric> =>
    products.map((factors) => ({ coefficient: constraints.int(0, most), factors }));
  const callsOn = (input: () => Expression<Numeric>): Factor<Numeric>[] =>
    arities.flatMap((length, argument) => (length > 0 ? [{ argument, inputs: Array.from({ length }, input) }] : []));
  const alone = (factors: readonly Factor<Numeric>[]): Factor<Numeric>[][] => factors.map((factor) => [factor]);

  const inner = nested ? bound : 1;
  const calls = callsOn(() => combination(nested ? [[], ...alone(numbers)] : alone(numbers), inner));
  const outerCalls =
    nested && isDefined ? callsOn(() => combination([[], ...alone([...numbers, ...calls])], inner)) : [];
  const products = [
    ...(iterated ? numbers.flatMap((y) => calls.map((call) => [y, call])) : []),
    ...(quadratic ? numbers.flatMap((y, i) => numbers.slice(i).map((z) => [y, z])) : []),
  ];
  return combination([[], ...alone([...numbers, ...calls, ...outerCalls]), ...(isDefined ? products : [])], bound);
}

export function decode(expression: Expression<Numeric>, model: Model): Expression<number> {
  return expression
    .filter(({ coefficient }) => model.int(coefficient) > 0)
    .map(({ coefficient, factors }) => ({
      coefficient: model.int(coefficient),
      factors: factors.map(({ argument, inputs }) => ({ argument, inputs: inputs.map((e) => decode(e, model)) })),
    }));
}

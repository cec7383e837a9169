import * as v from 'valibot';
import { printRule } from '../../../terms/print.js';
import type { Rule } from '../../../terms/system.js';
import type { FunctionSymbol } from '../../../terms/term.js';
import { demand, indices, inferenceRule, natural, pick } from '../../inference.js';
import { derive, without } from '../../problem.js';
import { comparison, naturals } from './comparison.js';
import { polynomialArithmetic } from './normal-form.js';
import { interpretRule, whyNotNijn, type Expression } from './semantics.js';

/** Coq reads numerals in unary. */
export const LARGEST_COEFFICIENT = 1000;

const expression: v.GenericSchema<Expression<number>> = v.array(
  v.strictObject({
    coefficient: v.pipe(natural, v.maxValue(LARGEST_COEFFICIENT)),
    factors: v.array(v.strictObject({ argument: natural, inputs: v.array(v.lazy(() => expression)) })),
  }),
);

/** A symbol that is not listed has the value 0. */
export type NijnInterpretation = [symbol: string, value: Expression<number>][];

/**
 * Rule removal with polynomials in which an application `s t` counts as `s(t)` plus the lowest value of `t`. That
 * makes every context strictly monotone, whatever the polynomials are, and lets beta decrease weakly.
 * - Rewriting is full, with beta as a step like any other, and there are no weak rules.
 * - No meta-variable takes arguments in brackets: beta does not keep the value, so `Z[x]` is not `Z x`.
 * - No variable of a rule takes a function.
 * - The removed rules decrease strictly, and all others weakly.
 */
export const nijnPolynomials = inferenceRule({
  name: 'nijn-polynomials',
  source: 'N. van der Weide, D. Vale and C. Kop. Certifying higher-order polynomial interpretations. ITP 2023.',
  witness: v.strictObject({ interpretation: v.array(v.tuple([v.string(), expression])), removed: indices }),
  apply(problem, { interpretation, removed }) {
    demand(problem.kind === 'system', 'the problem is not a system');
    const obstacle = whyNotNijn(problem);
    demand(obstacle === undefined, obstacle ?? '');
    const strict = new Set(pick(problem.rules, removed, 'rule'));
    const valueOf = valuesIn(interpretation);
    for (const rule of problem.rules) {
      const decrease = decreaseOf(rule, valueOf);
      demand(strict.has(rule) ? decrease === 'strict' : decrease, () => `${printRule(rule)} does not decrease`);
    }
    const rules = without(problem.rules, removed);
    return { subproblems: rules.length === 0 ? [] : [derive(problem, { rules })], complete: true };
  },
});

export function valuesIn(interpretation: NijnInterpretation): (symbol: FunctionSymbol) => Expression<number> {
  const values = new Map(interpretation);
  return ({ name }) => values.get(name) ?? [];
}

export function decreaseOf(
  rule: Rule,
  valueOf: (symbol: FunctionSymbol) => Expression<number>,
): 'strict' | 'weak' | undefined {
  const ring = naturals();
  const [left, right] = interpretRule(rule, valueOf, polynomialArithmetic(ring));
  const { weak, strict } = comparison(ring);
  return strict(left, right) ? 'strict' : weak(left, right) && 'weak';
}

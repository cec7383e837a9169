import * as v from 'valibot';
import { printRule } from '../../../terms/print.js';
import { hasExtraVariables, type Rule } from '../../../terms/system.js';
import type { Term } from '../../../terms/term.js';
import { cap } from '../../analysis/cap.js';
import { demand, indices, inferenceRule, integer, pairProblem, pick } from '../../inference.js';
import {
  demandPieces,
  maxPolynomialValues,
  type MaxPolynomialWitness,
} from '../../orders/first-order/max-polynomial.js';
import { symbolFields } from '../../orders/first-order/symbol-table.js';
import { derive, unlessEmpty, without, type PairProblem } from '../../problem.js';

type Symbols = MaxPolynomialWitness['symbols'];

/**
 * Pairs that decrease strictly in an interpretation that need not be monotone occur only finitely often in an innermost
 * chain. Each symbol is the maximum of 0 and some linear polynomials with integer coefficients. See
 * docs/soundness/differences.md.
 * - Chains are innermost, and no right side of a pair has a variable of its own.
 * - The removed pairs decrease strictly and the others weakly.
 * - A rule that is usable where the value grows with the argument decreases weakly, and one that is usable where the
 *   value shrinks increases weakly.
 */
export const differenceInterpretation = inferenceRule({
  name: 'difference-interpretation',
  source:
    'C. Fuhs, J. Giesl, A. Middeldorp, P. Schneider-Kamp, R. Thiemann and H. Zankl. Maximal termination. RTA 2008.',
  witness: v.strictObject({
    symbols: v.array(
      v.strictObject({
        ...symbolFields,
        pieces: v.array(v.strictObject({ constant: integer, coefficients: v.array(integer) })),
      }),
    ),
    removed: indices,
  }),
  apply(problem, { symbols, removed }) {
    const whole = pairProblem(problem);
    demand(whole.innermost, 'an interpretation that is not monotone needs innermost chains');
    demand(!whole.pairs.some(hasExtraVariables), 'a right side has a variable of its own');
    symbols.forEach(demandPieces);
    const { exceeds } = maxPolynomialValues(symbols);
    const { decreasing, increasing } = directedRules(whole, symbols);
    const demandEach = (rules: readonly Rule[], holds: (rule: Rule) => boolean, claim: string): void =>
      rules.forEach((rule) => demand(holds(rule), () => `${printRule(rule)} does not ${claim}`));
    demandEach(pick(whole.pairs, removed, 'pair'), ({ left, right }) => exceeds(left, right, 1n), 'decrease strictly');
    demandEach([...whole.pairs, ...decreasing], ({ left, right }) => exceeds(left, right, 0n), 'decrease weakly');
    demandEach(increasing, ({ left, right }) => exceeds(right, left, 0n), 'increase weakly');
    return { subproblems: unlessEmpty(derive(whole, { pairs: without(whole.pairs, removed) })), complete: true };
  },
});

/** The usable rules, by the direction in which their steps must change the value. A rule can be in both lists. */
export function directedRules(problem: PairProblem, symbols: Symbols): { decreasing: Rule[]; increasing: Rule[] } {
  const { entryOf } = maxPolynomialValues(symbols);
  const [decreasing, increasing] = [new Set<Rule>(), new Set<Rule>()];
  const pending = problem.pairs.map((pair): [Rule, number] => [pair, 1]);
  for (const [rule, direction] of pending) {
    const { rulesAt } = cap(rule, problem);
    // A set, or arguments that count in both directions would double the work at each depth.
    const reached = new Map([1, -1].map((sign) => [sign, new Set<Term>()]));
    const visit = (term: Term, sign: number): void => {
      if (term.kind !== 'fun' || reached.get(sign)!.has(term)) return;
      reached.get(sign)!.add(term);
      const found = sign > 0 ? decreasing : increasing;
      for (const usable of pick(problem.rules, rulesAt.get(term) ?? [], 'rule')) {
        if (!found.has(usable)) pending.push([usable, sign]);
        found.add(usable);
      }
      for (const { coefficients } of entryOf(term.symbol).pieces)
        coefficients.forEach((factor, i) => factor !== 0 && visit(term.args[i]!, sign * Math.sign(factor)));
    };
    visit(rule.right, direction);
  }
  return {
    decreasing: problem.rules.filter((rule) => decreasing.has(rule)),
    increasing: problem.rules.filter((rule) => increasing.has(rule)),
  };
}

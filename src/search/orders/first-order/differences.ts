import { cap } from '../../../kernel/analysis/cap.js';
import { maxPolynomialValues } from '../../../kernel/orders/first-order/max-polynomial.js';
import { Constraints, FALSE, TRUE, type Formula } from '../../../solver/constraints.js';
import { hasExtraVariables, type Rule } from '../../../terms/system.js';
import type { Term } from '../../../terms/term.js';
import { method, numberFlag } from '../../method.js';
import { callableRules } from '../../needed-rules.js';
import { compareAll, compareRule } from '../../order-template.js';
import { encodeDifferences } from './difference-values.js';

/** Whether the value of the pair may grow, and whether it may shrink, with the value of a subterm. */
type Directions = readonly [Formula, Formula];

export const differenceMethod = method({
  name: 'diff',
  summary: 'an interpretation with maxima and differences, for innermost pairs that count up to a bound',
  groups: ['poly'],
  flags: { const: numberFlag('the greatest constant', 3, 1, 1000) },
  *search(problem, flags) {
    if (problem.kind !== 'pairs' || !problem.innermost || problem.pairs.some(hasExtraVariables)) return undefined;
    const c = new Constraints();
    const encoding = encodeDifferences(c, flags.const);
    const usable = new Map(callableRules(problem).map((index) => [index, [c.bool(), c.bool()] as const]));
    const follow = (rule: Rule, directions: Directions): void => {
      const { rulesAt } = cap(rule, problem);
      const visit = (term: Term, [along, against]: Directions): void => {
        if (term.kind !== 'fun') return;
        for (const [decreases, increases] of (rulesAt.get(term) ?? []).map((index) => usable.get(index)!))
          c.assert(c.and([c.implies(along, decreases), c.implies(against, increases)]));
        term.args.forEach((arg, i) => {
          const [grows, shrinks] = [encoding.varies(term.symbol, i, 1), encoding.varies(term.symbol, i, -1)];
          const either = (same: Formula, opposite: Formula): Formula =>
            c.or([c.and([same, grows]), c.and([opposite, shrinks])]);
          visit(arg, [either(along, against), either(against, along)]);
        });
      };
      visit(rule.right, directions);
    };

    for (const pair of problem.pairs) follow(pair, [TRUE, FALSE]);
    const comparisons = yield* compareAll(encoding, problem.pairs, c);
    for (const [index, directions] of usable) {
      const rule = problem.rules[index]!;
      follow(rule, directions);
      c.assert(c.implies(directions[0], (yield* compareRule(encoding, rule, c)).weak));
      c.assert(
        c.implies(directions[1], (yield* compareRule(encoding, { left: rule.right, right: rule.left }, c)).weak),
      );
    }
    const wishes = comparisons.map(({ strict }) => strict);
    c.assert(c.and([c.or(wishes), ...comparisons.map(({ weak }) => weak)]));
    const model = yield* c.solve({ backend: 'sat', wishes });
    if (!model) return undefined;
    const symbols = encoding.decode(model);
    const { exceeds } = maxPolynomialValues(symbols);
    const removed = problem.pairs.flatMap(({ left, right }, i) => (exceeds(left, right, 1n) ? [i] : []));
    return { rule: 'difference-interpretation', witness: { symbols, removed } };
  },
});

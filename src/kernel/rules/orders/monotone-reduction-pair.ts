import * as v from 'valibot';
import { isFirstOrderRule } from '../../../terms/system.js';
import { demandOriented } from '../../analysis/orientation.js';
import { demand, indices, inferenceRule, pairProblem, pick } from '../../inference.js';
import { checkOrder, kindOf, orderWitness } from '../../orders/registry.js';
import { derive, unlessEmpty, without } from '../../problem.js';
import { demandUnusable, orderConstraints } from './reduction-pair.js';

/**
 * With a monotone reduction pair, a chain uses the strictly decreasing rules and the rules that are not usable only
 * finitely often. See docs/soundness/usable-rules.md.
 * - The strict order is monotone.
 * - The removed pairs and rules decrease strictly; the other pairs and listed rules decrease weakly.
 * - The listed rules are all rules, or include the usable ones under the conditions of `reduction-pair`.
 * - A first-order order needs first-order pairs and listed rules. What remains is then a first-order problem.
 *
 * `removedRules` counts within `usable`.
 */
export const monotoneReductionPair = inferenceRule({
  name: 'monotone-reduction-pair',
  source: 'J. Giesl, R. Thiemann and P. Schneider-Kamp. The dependency pair framework. LPAR 2004.',
  witness: v.strictObject({ order: orderWitness, removed: indices, usable: indices, removedRules: indices }),
  apply(problem, witness) {
    const whole = pairProblem(problem);
    const { higherOrder } = kindOf(witness.order);
    const usable = pick(whole.rules, witness.usable, 'rule');
    demand(higherOrder || [...whole.pairs, ...usable].every(isFirstOrderRule), 'the order is first-order');
    const { pairs, rules, setting } = orderConstraints(whole, witness.order, witness.usable, true);
    const order = checkOrder(witness.order, setting);
    const listed = new Set(witness.usable);
    const omitted = [...whole.rules.keys()].filter((index) => !listed.has(index));
    if (omitted.length > 0 || !(whole.firstOrder || higherOrder)) demandUnusable(omitted, whole, order);
    demandOriented(order, pairs, witness.removed);
    demandOriented(order, rules, witness.removedRules);
    const rest = derive(whole, {
      pairs: without(whole.pairs, witness.removed),
      rules: without(usable, witness.removedRules),
      ...(!higherOrder && !whole.firstOrder && { firstOrder: true, computable: undefined, formative: false }),
    });
    return { subproblems: unlessEmpty(rest), complete: true };
  },
});

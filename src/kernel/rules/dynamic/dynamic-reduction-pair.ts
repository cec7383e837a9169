import * as v from 'valibot';
import { demandOriented } from '../../analysis/orientation.js';
import { demand, indices, inferenceRule } from '../../inference.js';
import { checkOrder, kindOf, orderWitness } from '../../orders/registry.js';
import { derive, without } from '../../problem.js';
import { admitsTags, dynamicConstraints } from './constraints.js';

/**
 * Pairs that decrease strictly occur only finitely often in a dynamic chain. See docs/soundness/dynamic-pairs.md.
 * - The order is higher-order and admits projections.
 * - The removed pairs decrease strictly; the other pairs and the rules decrease weakly.
 * - If a pair is collapsing, symbols and applications are at least their arguments, and a symbol at least its
 *   marked copy.
 * - With tags, that is asked only of those above a bound variable. The left sides must then be local, and if a
 *   rule has function type, their arguments have no partial application and no nested abstractions.
 */
export const dynamicReductionPair = inferenceRule({
  name: 'dynamic-reduction-pair',
  source: 'C. Kop and F. van Raamsdonk. Dynamic dependency pairs for algebraic functional systems. LMCS, 2012.',
  witness: v.strictObject({ order: orderWitness, removed: indices, tagged: v.boolean() }),
  apply(problem, witness) {
    demand(problem.kind === 'dynamic', 'the problem is not about dynamic pairs');
    demand(kindOf(witness.order).higherOrder, 'the order is first-order');
    demand(!witness.tagged || admitsTags(problem), 'tags need local left sides');
    const { pairs, rules, subtermRules } = dynamicConstraints(problem, witness.tagged);
    const order = checkOrder(witness.order, { rules: [...pairs, ...rules, ...subtermRules], monotone: false });
    demand(order.admitsProjections, 'the order does not admit projections');
    demandOriented(order, pairs, witness.removed);
    demandOriented(order, [...rules, ...subtermRules]);
    const rest = without(problem.pairs, witness.removed);
    return { subproblems: rest.length === 0 ? [] : [derive(problem, { pairs: rest })], complete: true };
  },
});

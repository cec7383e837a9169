import * as v from 'valibot';
import type { Rule } from '../../../terms/system.js';
import { demandOriented } from '../../analysis/orientation.js';
import { firstOrderView, usableRulesModulo } from '../../analysis/usable-rules.js';
import { demand, indices, inferenceRule, pairProblem, pick } from '../../inference.js';
import type { Order, OrderSetting } from '../../order.js';
import { checkOrder, kindOf, orderWitness, type OrderWitness } from '../../orders/registry.js';
import { derive, unlessEmpty, without, type PairProblem } from '../../problem.js';

/**
 * Pairs that decrease strictly in a reduction pair occur only finitely often in a chain. See
 * docs/soundness/usable-rules.md.
 * - The removed pairs decrease strictly; the other pairs and the listed rules decrease weakly.
 * - The listed rules include those that are usable at the positions that the order regards.
 * - Leaving out a rule needs innermost chains, or minimal chains and an order that admits projections.
 * - If a regarded position is not first-order, all rules are usable and the order must be higher-order.
 */
export const reductionPair = inferenceRule({
  name: 'reduction-pair',
  source: 'C. Kop. Cutting a proof into bite-sized chunks. FSCD 2022, lemmas 13 and 25.',
  witness: v.strictObject({ order: orderWitness, removed: indices, usable: indices }),
  apply(problem, witness) {
    const whole = pairProblem(problem);
    const { pairs, rules, setting } = orderConstraints(whole, witness.order, witness.usable, false);
    const order = checkOrder(witness.order, setting);
    const listed = new Set(witness.usable);
    const isContextHarmless = whole.firstOrder || kindOf(witness.order).higherOrder;
    if (listed.size < whole.rules.length || !isContextHarmless) demandUsableListed(whole, order, listed);
    demandOriented(order, pairs, witness.removed);
    demandOriented(order, rules);
    return {
      subproblems: unlessEmpty(derive(whole, { pairs: without(whole.pairs, witness.removed) })),
      complete: true,
    };
  },
});

export interface OrderConstraints {
  readonly pairs: readonly Rule[];
  readonly rules: readonly Rule[];
  readonly setting: OrderSetting;
}

/** The pairs and the listed rules, as this kind of order sees them. */
export function orderConstraints(
  problem: PairProblem,
  order: OrderWitness,
  listed: readonly number[],
  monotone: boolean,
): OrderConstraints {
  const view = (rule: Rule): Rule => (kindOf(order).higherOrder ? rule : firstOrderView(rule));
  const pairs = problem.pairs.map(view);
  const rules = pick(problem.rules, listed, 'rule').map(view);
  return { pairs, rules, setting: { rules: [...pairs, ...rules], monotone } };
}

export function demandUsableListed(problem: PairProblem, order: Order, listed: ReadonlySet<number>): void {
  demand(problem.innermost || problem.minimal, 'usable rules need minimal or innermost chains');
  demand(problem.innermost || order.admitsProjections, 'usable rules need an order that admits projections');
  const usable = usableRulesModulo(problem, (symbol, index) => order.regards(symbol, index));
  demand(usable, 'the order regards a position that is not first-order, so all rules and beta are usable');
  demand(
    usable.every((index) => listed.has(index)),
    'a usable rule is not listed',
  );
}

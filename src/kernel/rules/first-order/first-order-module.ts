import * as v from 'valibot';
import { freshName } from '../../../terms/substitution.js';
import { subterms, symbolsIn } from '../../../terms/subterms.js';
import { sidesOf, type Rule } from '../../../terms/system.js';
import { fun, variable } from '../../../terms/term.js';
import { functionType } from '../../../terms/types.js';
import { usableRules } from '../../analysis/usable-rules.js';
import { demand, inferenceRule, pairProblem, pick } from '../../inference.js';
import { systemProblem } from '../../problem.js';
import { hasFirstOrderPart } from './innermost-pairs.js';

/**
 * A minimal chain becomes a reduction by the pairs, their usable rules, and projections that stand for all other
 * rules. Sorts are kept. See docs/soundness/first-order-part.md. Not complete: the projections may add a loop.
 * - Chains are minimal.
 * - The pairs and their usable rules are first-order, and no pair has a right-only variable.
 * - Each sort below a marked symbol gets `c X Y => X` and `c X Y => Y`.
 */
export const firstOrderModule = inferenceRule({
  name: 'first-order-module',
  source: 'C. Kop. Cutting a proof into bite-sized chunks. FSCD 2022, lemma 22.',
  witness: v.strictObject({}),
  apply(problem) {
    const whole = pairProblem(problem);
    demand(whole.minimal && !whole.innermost, 'chains need not be minimal under full rewriting');
    demand(hasFirstOrderPart(whole), 'the pairs and their usable rules are not first-order rules');
    const usable = pick(whole.rules, usableRules(whole), 'rule');
    const terms = [...sidesOf(whole.pairs).flatMap(({ args }) => args), ...sidesOf(usable)].flatMap(subterms);
    const taken = new Set(whole.symbols.keys());
    const projections = [...new Map(terms.map(({ type }) => [type.key, type])).values()].flatMap((type): Rule[] => {
      const name = freshName('choice', taken);
      taken.add(name);
      const args = [variable('X', type), variable('Y', type)];
      return args.map((right) => ({ left: fun({ name, type: functionType([type, type], type) }, args), right }));
    });
    const rules = [...whole.pairs.map(({ left, right, line }) => ({ left, right, line })), ...usable, ...projections];
    const system = systemProblem({ semantics: 'afsm', symbols: symbolsIn(sidesOf(rules)), rules, weakRules: [] });
    return { subproblems: [system], complete: false };
  },
});

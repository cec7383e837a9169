import * as v from 'valibot';
import { printRule } from '../../../terms/print.js';
import { rewriteHead } from '../../../terms/rewriting.js';
import type { Rule } from '../../../terms/system.js';
import { equal } from '../../../terms/term.js';
import { demand, inferenceRule, natural, pick, plainSystem } from '../../inference.js';
import { derive, without } from '../../problem.js';

/**
 * A rule that is an instance of another adds no step.
 * - The other rule rewrites its left side to its right side.
 * - The other rule stays.
 */
export const redundantRules = inferenceRule({
  name: 'redundant-rules',
  source: 'wanda-ts, docs/soundness/simplification.md.',
  witness: v.strictObject({ instances: v.array(v.strictObject({ rule: natural, of: natural })) }),
  apply(problem, { instances }) {
    const system = plainSystem(problem);
    const removed = new Set(instances.map(({ rule }) => rule));
    for (const { rule, of } of instances) {
      const [special, general] = pick(system.rules, [rule, of], 'rule');
      demand(!removed.has(of), 'the more general rule is removed too');
      demand(isInstanceOf(special!, general!), () => `${printRule(special!)} is no instance of ${printRule(general!)}`);
    }
    return { subproblems: [derive(system, { rules: without(system.rules, [...removed]) })], complete: true };
  },
});

export function isInstanceOf(special: Rule, general: Rule): boolean {
  const result = rewriteHead(special.left, general);
  return result !== undefined && equal(result, special.right);
}

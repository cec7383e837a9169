import * as v from 'valibot';
import { isFirstOrderSystem, type Rule } from '../../../terms/system.js';
import { isJoinable, overlaps } from '../../analysis/overlaps.js';
import { demand, inferenceRule, plainSystem } from '../../inference.js';
import { derive } from '../../problem.js';

/**
 * A locally confluent overlay system terminates if it does so under innermost rewriting.
 * - The rules are first-order, and none is weak.
 * - Left sides overlap only at the root.
 * - Each critical pair is joinable.
 */
export const innermostSystem = inferenceRule({
  name: 'innermost-system',
  source:
    'B. Gramlich. Abstract relations between restricted termination and confluence properties of rewrite systems. Fundamenta Informaticae, 1995.',
  witness: v.strictObject({}),
  apply(problem) {
    const system = plainSystem(problem);
    demand(isFirstOrderSystem(system), 'the rules are not first-order');
    demand(isConfluentOverlay(system.rules), 'the rules are no locally confluent overlay system');
    return { subproblems: [derive(system, { innermost: system.rules.map(({ left }) => left) })], complete: true };
  },
});

export function isConfluentOverlay(rules: readonly Rule[]): boolean {
  for (const overlap of overlaps(rules, rules))
    if (overlap.position.length > 0 || !isJoinable(overlap, rules)) return false;
  return true;
}

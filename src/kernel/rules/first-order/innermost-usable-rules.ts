import * as v from 'valibot';
import { usableRules } from '../../analysis/usable-rules.js';
import { demand, indices, inferenceRule, pairProblem, pick } from '../../inference.js';
import { derive } from '../../problem.js';

/**
 * An innermost chain uses only usable rules.
 * - Chains are innermost.
 * - The kept rules include the usable ones.
 */
export const innermostUsableRules = inferenceRule({
  name: 'innermost-usable-rules',
  source: 'T. Arts and J. Giesl. Termination of term rewriting using dependency pairs. TCS, 2000.',
  witness: v.strictObject({ kept: indices }),
  apply(problem, { kept }) {
    const whole = pairProblem(problem);
    demand(whole.innermost, 'chains need not be innermost');
    const listed = new Set(kept);
    demand(
      usableRules(whole).every((index) => listed.has(index)),
      'a usable rule is not kept',
    );
    return { subproblems: [derive(whole, { rules: pick(whole.rules, kept, 'rule') })], complete: true };
  },
});

import * as v from 'valibot';
import { formativeRules } from '../../analysis/formative-rules.js';
import { demand, indices, inferenceRule, pick } from '../../inference.js';
import { derive } from '../../problem.js';

/**
 * A formative chain uses only the rules that can help to build a left side. See docs/soundness/formative-rules.md.
 * - Chains are formative.
 * - The kept rules include each rule whose right side has the head of a part of a pair's or a kept rule's left side,
 *   or has the sort of such a part and is not headed by a symbol.
 * - If one of those left sides is not linear or not fully extended, all rules are kept.
 */
export const keepFormativeRules = inferenceRule({
  name: 'formative-rules',
  source: 'C. Fuhs and C. Kop. First-order formative rules. RTA-TLCA 2014, theorem 21.',
  witness: v.strictObject({ kept: indices }),
  apply(problem, { kept }) {
    demand(
      problem.kind === 'dynamic' || (problem.kind === 'pairs' && problem.formative),
      'chains need not be formative',
    );
    const listed = new Set(kept);
    demand(
      formativeRules(problem.pairs, problem.rules).every((index) => listed.has(index)),
      'a formative rule is not kept',
    );
    return { subproblems: [derive(problem, { rules: pick(problem.rules, kept, 'rule') })], complete: true };
  },
});

import * as v from 'valibot';
import { memoize } from '../../../terms/memo.js';
import { hasExtraVariables, isFirstOrderRule, type Rule } from '../../../terms/system.js';
import { hasOverlap, isJoinable, overlaps } from '../../analysis/overlaps.js';
import { usableRules } from '../../analysis/usable-rules.js';
import { demand, inferenceRule, pairProblem, pick } from '../../inference.js';
import { derive, type PairProblem } from '../../problem.js';

/**
 * Where terminating terms have unique normal forms, a minimal chain can be normalised into an innermost one. For a
 * higher-order problem it then uses the usable rules only; see docs/soundness/first-order-part.md.
 * - Chains are minimal.
 * - The rules are locally confluent: they do not overlap, except for first-order rules with joinable critical pairs.
 * - No rule overlaps the left side of a pair.
 * - The pairs and their usable rules are first-order, and no pair has a right-only variable.
 */
export const innermostPairs = inferenceRule({
  name: 'innermost-pairs',
  source: 'J. Giesl, R. Thiemann and P. Schneider-Kamp. The dependency pair framework. LPAR 2004.',
  witness: v.strictObject({}),
  apply(problem) {
    const whole = pairProblem(problem);
    const obstacle = whyNotInnermost(whole);
    demand(obstacle === undefined, obstacle ?? '');
    const rules = whole.firstOrder ? whole.rules : pick(whole.rules, usableRules(whole), 'rule');
    const innermost = rules.map(({ left }) => left);
    const flags = { firstOrder: true, computable: undefined, formative: false, innermost };
    return { subproblems: [derive(whole, { rules, ...flags })], complete: true };
  },
});

export function whyNotInnermost(problem: PairProblem): string | undefined {
  const { pairs, rules } = problem;
  if (problem.innermost || !problem.minimal) return 'chains need not be minimal under full rewriting';
  if (!hasFirstOrderPart(problem)) return 'the pairs and their usable rules are not first-order rules';
  if (hasOverlap(pairs, rules)) return 'a rule overlaps a pair';
  return isLocallyConfluent(rules) ? undefined : 'the rules need not be locally confluent';
}

export function hasFirstOrderPart(problem: PairProblem): boolean {
  if (!problem.pairs.every((pair) => isFirstOrderRule(pair) && !hasExtraVariables(pair))) return false;
  return problem.firstOrder || usableRules(problem).every((i) => isFirstOrderRule(problem.rules[i]!));
}

const isLocallyConfluent = memoize((rules: readonly Rule[]): boolean => {
  for (const overlap of overlaps(rules, rules)) if (!isJoinable(overlap, rules)) return false;
  return true;
});

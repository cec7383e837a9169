import * as v from 'valibot';
import { renameMetas } from '../../../terms/substitution.js';
import { isFirstOrderTerm, isLinear, subterms } from '../../../terms/subterms.js';
import { isFirstOrderRule, isPatternRule, sidesOf, type Rule } from '../../../terms/system.js';
import { unify } from '../../../terms/unification.js';
import { demand, indices, inferenceRule, pick } from '../../inference.js';
import type { Problem, SystemProblem } from '../../problem.js';
import { decodeTerm, termJson } from '../../term-json.js';
import { toolAnswer } from './termination.js';

/**
 * Takes an outside tool's word that some first-order rules do not terminate as an unsorted system, as WANDA
 * does (C. Kop, FSCD 2020).
 * - Rewriting is full, there are no weak rules, and the system is monomorphic.
 * - The listed rules are first-order, and the tool said NO.
 * - The infinite reduction can be typed: the tool's start term is well-typed, or `sortsDoNotMatter`.
 */
export const outsideNonTermination = inferenceRule({
  name: 'outside-non-termination',
  source: 'C. Kop. WANDA, a higher order termination tool. FSCD 2020.',
  witness: v.strictObject({ tool: v.string(), output: v.string(), rules: indices, start: v.optional(termJson) }),
  apply(problem, { output, rules: chosen, start }) {
    demand(isFullRewriting(problem), 'the problem is not about full termination of a monomorphic system');
    const rules = pick(problem.rules, chosen, 'rule');
    demand(rules.length > 0 && rules.every(isRuleForTool), 'the rules are not first-order');
    demand(toolAnswer(output) === 'NO', 'the tool did not answer NO');
    const isTyped = start ? isFirstOrderTerm(decodeTerm(start, problem.symbols)) : sortsDoNotMatter(rules);
    demand(isTyped, 'the infinite reduction may be ill-typed');
    return { nonTerminating: true, trusted: true };
  },
});

export function isFullRewriting(problem: Problem): problem is SystemProblem {
  if (problem.kind !== 'system') return false;
  return problem.semantics !== 'polymorphic' && problem.weakRules.length === 0 && !problem.innermost;
}

export function isRuleForTool(rule: Rule): boolean {
  return isFirstOrderRule(rule) && isPatternRule(rule);
}

/** There is one sort, or the rules are orthogonal: then termination is innermost termination, which sorts preserve. */
export function sortsDoNotMatter(rules: readonly Rule[]): boolean {
  const terms = sidesOf(rules).flatMap(subterms);
  if (terms.every(({ type }) => type.key === terms[0]!.type.key)) return true;
  const copies = rules.map(({ left }) => renameMetas(left, (name) => `a${name}`));
  return rules.every(({ left }, i) => {
    const own = renameMetas(left, (name) => `b${name}`);
    const overlaps = subterms(own).some(
      (sub) => sub.kind === 'fun' && copies.some((copy, k) => (k !== i || sub !== own) && unify(sub, copy)),
    );
    return isLinear(left) && !overlaps;
  });
}

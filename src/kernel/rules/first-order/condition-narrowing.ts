import * as v from 'valibot';
import { indexRules } from '../../../terms/rule-index.js';
import { isLinear, replaceAt, subtermAt, subtermsWithPositions, type Position } from '../../../terms/subterms.js';
import type { Rule } from '../../../terms/system.js';
import { unifiable, unify } from '../../../terms/unification.js';
import { asSource, cap, renameVariables } from '../../analysis/cap.js';
import { demand, indices, inferenceRule, natural } from '../../inference.js';
import type { PairProblem } from '../../problem.js';
import { instanceOf, transformPair } from './transformation.js';

/**
 * If one subterm of a right side must be rewritten before the next pair, the pair may be replaced by its narrowings in
 * that subterm alone. See docs/soundness/condition-narrowing.md.
 * - No rule can apply above the position.
 * - Each pair that may follow has the position too, and there a term that does not unify with the subterm.
 * - Under full rewriting the right side is linear.
 */
export const conditionNarrowing = inferenceRule({
  name: 'condition-narrowing',
  source: 'wanda-ts, docs/soundness/condition-narrowing.md.',
  witness: v.strictObject({ pair: natural, position: indices }),
  apply: (problem, { pair: index, position }) =>
    transformPair(problem, index, (pair, whole) => {
      demand(whole.innermost || isLinear(pair.right), 'the right side is not linear');
      demand(isCondition(pair, position, whole), 'a pair can follow without a step in that subterm');
      return narrowingsAt(pair, position, whole);
    }),
});

export function isCondition(pair: Rule, position: Position, problem: PairProblem): boolean {
  const subterm = subtermAt(pair.right, position);
  if (!subterm) return false;
  const { rulesAt, mayBecome } = cap(pair, problem);
  const above = position.map((_, depth) => subtermAt(pair.right, position.slice(0, depth))!);
  if (above.some((term) => rulesAt.get(term)?.length !== 0)) return false;
  return problem.pairs.every(({ left }) => {
    const wanted = subtermAt(renameVariables(left), position);
    return !mayBecome(left) || (wanted && !unifiable(asSource(subterm), wanted));
  });
}

export function narrowingsAt(pair: Rule, position: Position, problem: PairProblem): Rule[] {
  const [left, right] = [asSource(pair.left), asSource(pair.right)];
  const index = indexRules(problem.rules);
  return subtermsWithPositions(subtermAt(right, position)!).flatMap(({ term, position: below }) =>
    index.candidates(term).flatMap((i) => {
      const rule = problem.rules[i]!;
      const narrowed = { left, right: replaceAt(right, [...position, ...below], renameVariables(rule.right)) };
      return instanceOf(narrowed, unify(term, renameVariables(rule.left)), problem);
    }),
  );
}

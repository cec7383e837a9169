import * as v from 'valibot';
import { indexRules } from '../../../terms/rule-index.js';
import { isLinear, replaceAt, subtermsWithPositions } from '../../../terms/subterms.js';
import { unify } from '../../../terms/unification.js';
import { asSource, cap, renameVariables } from '../../analysis/cap.js';
import { demand, inferenceRule, natural } from '../../inference.js';
import { instanceOf, transformPair, TRANSFORMATION_SOURCE } from './transformation.js';

/**
 * If a step must follow a pair before the next pair can, the pair may be replaced by all its one-step narrowings.
 * - The right side unifies with no left side of a pair; under innermost rewriting, with none that leaves both normal.
 * - Under full rewriting the right side is linear.
 */
export const narrowing = inferenceRule({
  name: 'narrowing',
  source: TRANSFORMATION_SOURCE,
  witness: v.strictObject({ pair: natural }),
  apply: (problem, witness) =>
    transformPair(problem, witness.pair, (pair, whole) => {
      const [left, right] = [asSource(pair.left), asSource(pair.right)];
      demand(whole.innermost || isLinear(right), 'the right side is not linear');
      const withoutSteps = cap(pair, { rules: NO_RULES, innermost: whole.innermost });
      demand(!whole.pairs.some((next) => withoutSteps.mayBecome(next.left)), 'a pair can follow without a step');
      return subtermsWithPositions(right).flatMap(({ term, position }) =>
        indexRules(whole.rules)
          .candidates(term)
          .flatMap((i) => {
            const rule = whole.rules[i]!;
            const narrowed = { left, right: replaceAt(right, position, renameVariables(rule.right)) };
            return instanceOf(narrowed, unify(term, renameVariables(rule.left)), whole);
          }),
      );
    }),
});

const NO_RULES = [] as const;

import * as v from 'valibot';
import { rewriteAt } from '../../../terms/rewriting.js';
import { subtermAt } from '../../../terms/subterms.js';
import { hasOverlap } from '../../analysis/overlaps.js';
import { usableRules } from '../../analysis/usable-rules.js';
import { demand, indices, inferenceRule, natural, pick } from '../../inference.js';
import { transformPair, TRANSFORMATION_SOURCE } from './transformation.js';

/**
 * The right side of a pair may be rewritten where its instances have one normal form.
 * - Chains are innermost.
 * - The rule that is applied and the usable rules of the redex do not overlap.
 */
export const rewriting = inferenceRule({
  name: 'rewriting',
  source: TRANSFORMATION_SOURCE,
  witness: v.strictObject({ pair: natural, position: indices, rule: natural }),
  apply: (problem, witness) =>
    transformPair(problem, witness.pair, ({ left, right }, whole) => {
      demand(whole.innermost, 'chains need not be innermost');
      const result = rewriteAt(right, witness, whole.rules);
      demand(result, 'the rule does not apply there');
      const usable = usableRules({ ...whole, pairs: [{ left, right: subtermAt(right, witness.position)! }] });
      const involved = pick(whole.rules, [...new Set([witness.rule, ...usable])], 'rule');
      demand(!hasOverlap(involved, involved), 'the usable rules of the redex overlap');
      return [{ left, right: result }];
    }),
});

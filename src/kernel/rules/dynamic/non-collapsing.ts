import * as v from 'valibot';
import { hasExtraVariables } from '../../../terms/system.js';
import { demand, inferenceRule } from '../../inference.js';
import { isCollapsing } from './problem.js';

/**
 * A dynamic chain without collapsing pairs is an ordinary minimal formative chain. Complete unless a pair frees a
 * variable, which from here on stands for any term.
 * - No pair is collapsing.
 */
export const nonCollapsing = inferenceRule({
  name: 'non-collapsing',
  source: 'wanda-ts, docs/soundness/dynamic-pairs.md.',
  witness: v.strictObject({}),
  apply(problem) {
    demand(problem.kind === 'dynamic', 'the problem is not about dynamic pairs');
    const { symbols, pairs, rules } = problem;
    demand(!pairs.some(isCollapsing), 'a pair is collapsing');
    return {
      subproblems: [{ kind: 'pairs', symbols, pairs, rules, firstOrder: false, minimal: true, formative: true }],
      complete: !pairs.some(hasExtraVariables),
    };
  },
});

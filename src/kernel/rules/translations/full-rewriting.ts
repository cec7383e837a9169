import * as v from 'valibot';
import { demand, inferenceRule } from '../../inference.js';
import { derive } from '../../problem.js';

/** If no reduction at all is infinite, then neither is an innermost one, or one that uses some rules infinitely often. */
export const fullRewriting = inferenceRule({
  name: 'full-rewriting',
  source: 'The definitions of innermost and relative termination.',
  witness: v.strictObject({}),
  apply(problem) {
    demand(problem.kind === 'system', 'the problem is not a rewrite system');
    const rules = [...problem.rules, ...problem.weakRules];
    return { subproblems: [derive(problem, { rules, weakRules: [], innermost: undefined })], complete: false };
  },
});

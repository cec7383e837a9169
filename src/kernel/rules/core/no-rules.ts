import * as v from 'valibot';
import { demand, inferenceRule, patternSystem } from '../../inference.js';

/**
 * Beta alone terminates on simply typed terms.
 * - There is no rule left, weak rules aside.
 */
export const noRules = inferenceRule({
  name: 'no-rules',
  source: 'W. Tait. Intensional interpretations of functionals of finite type I. JSL, 1967.',
  witness: v.strictObject({}),
  apply(problem) {
    demand(patternSystem(problem).rules.length === 0, 'there are rules left');
    return { subproblems: [], complete: true };
  },
});

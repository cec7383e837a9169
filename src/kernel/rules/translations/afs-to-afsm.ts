import * as v from 'valibot';
import { isFirstOrderSystem } from '../../../terms/system.js';
import { inferenceRule } from '../../inference.js';
import { afsm, fullSystem } from './translation.js';

/**
 * An AFS of pattern rules is an AFSM: its variables are meta-variables without arguments, which match the same terms.
 * - Every rule is a pattern rule.
 *
 * Forgetting the arities adds terms, so the step claims to be complete only if that cannot matter.
 */
export const afsToAfsm = inferenceRule({
  name: 'afs-to-afsm',
  source: 'C. Kop. WANDA, a higher order termination tool. FSCD 2020, section 2.',
  witness: v.strictObject({}),
  apply(problem) {
    const system = fullSystem(problem, 'afs');
    return {
      subproblems: [afsm(system.symbols, system.rules)],
      complete: !system.arities?.size || isFirstOrderSystem(system),
    };
  },
});

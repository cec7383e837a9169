import * as v from 'valibot';
import { subterms } from '../../../terms/subterms.js';
import { asFun, isFirstOrderSystem } from '../../../terms/system.js';
import { equal } from '../../../terms/term.js';
import { distinctPairs, markDefinedSymbols } from '../../analysis/marking.js';
import { demand, inferenceRule, patternSystem } from '../../inference.js';
import { unlessEmpty } from '../../problem.js';

/**
 * A first-order system terminates exactly if its dependency pairs have no infinite minimal chain. Calls that are
 * proper subterms of the left side give no pair (Dershowitz).
 * - The rules are first-order.
 * - There are no weak rules.
 */
export const dependencyPairs = inferenceRule({
  name: 'dependency-pairs',
  source: 'T. Arts and J. Giesl. Termination of term rewriting using dependency pairs. TCS, 2000.',
  witness: v.strictObject({}),
  apply(problem) {
    const system = patternSystem(problem);
    demand(isFirstOrderSystem(system), 'the rules are not first-order');
    demand(system.weakRules.length === 0, 'there are weak rules');
    const { rules, innermost } = system;
    const { symbols, isDefined, mark } = markDefinedSymbols(system.symbols, rules);
    const pairs = rules.flatMap((rule) => {
      const below = rule.left.args.flatMap(subterms);
      return subterms(rule.right)
        .filter((call) => call.kind === 'fun' && isDefined(call.symbol) && !below.some((sub) => equal(sub, call)))
        .map((call) => ({ ...rule, left: mark(asFun(rule.left)), right: mark(asFun(call)) }));
    });
    const flags = { firstOrder: true, minimal: true, formative: !innermost, innermost };
    return {
      subproblems: unlessEmpty({ kind: 'pairs', symbols, pairs: distinctPairs(pairs), rules, ...flags }),
      complete: true,
    };
  },
});

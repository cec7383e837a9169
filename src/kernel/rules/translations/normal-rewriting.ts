import * as v from 'valibot';
import { longRule } from '../../../terms/long-rules.js';
import { betaNormalForm } from '../../../terms/rewriting.js';
import { isFirstOrderSystem, isPatternRule, type Rule } from '../../../terms/system.js';
import { demand, inferenceRule } from '../../inference.js';
import { afsm, fullSystem } from './translation.js';

/**
 * A step on beta-normal terms is an AFSM step followed by beta steps (docs/soundness/translations.md).
 * - Every rule is a pattern rule.
 * - An HRS is translated in its long form: base type, eta-long, all arguments of meta-variables in brackets.
 *   Beta-first rules may be, or else only have their right sides normalised.
 */
export const normalRewriting = inferenceRule({
  name: 'normal-rewriting',
  source: 'wanda-ts, docs/soundness/translations.md, "Rewriting on normal forms".',
  witness: v.strictObject({ long: v.boolean() }),
  apply(problem, { long }) {
    const system = fullSystem(problem, 'hrs', 'beta-first');
    demand(system.rules.every(isPatternRule), 'a rule is not a pattern rule');
    demand(long || system.semantics === 'beta-first', 'an HRS matches modulo eta, so it needs the long form');
    const translate = long ? longRule : (rule: Rule): Rule => ({ ...rule, right: betaNormalForm(rule.right) });
    return { subproblems: [afsm(system.symbols, system.rules.map(translate))], complete: isFirstOrderSystem(system) };
  },
});

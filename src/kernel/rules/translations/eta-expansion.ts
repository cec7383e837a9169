import * as v from 'valibot';
import { shift } from '../../../terms/substitution.js';
import { padRule, type Rule } from '../../../terms/system.js';
import { apply, bound, lambda, mapChildren, type Term } from '../../../terms/term.js';
import { inferenceRule, plainSystem } from '../../inference.js';
import { afsm } from './translation.js';

/**
 * Eta-long forms turn a reduction into one of the expanded rules (docs/soundness/translations.md).
 * - All rules are expanded, and get base type.
 * - An applied meta-variable `F s` stays an application. As `F[s]` it would erase `s` before `s` can loop.
 */
export const etaExpansion = inferenceRule({
  name: 'eta-expansion',
  source: 'wanda-ts, docs/soundness/translations.md, "Eta-expansion".',
  witness: v.strictObject({}),
  apply(problem) {
    const { symbols, rules } = plainSystem(problem);
    return { subproblems: [afsm(symbols, rules.map(expandRule))], complete: false };
  },
});

/** Gives the rule itself if there is nothing to expand. */
export function expandRule(rule: Rule): Rule {
  const padded = padRule(rule);
  const [left, right] = [expand(padded.left, true), expand(padded.right, false)];
  return left === rule.left && right === rule.right ? rule : { ...rule, left, right };
}

/** An unapplied meta-variable stays as it is, since its values are eta-long. So do the variables in a left side's brackets. */
function expand(term: Term, isLeft: boolean): Term {
  const isUnapplied = term.kind === 'meta' && term.args.length === term.variable.arity;
  if (isUnapplied && isLeft) return term;
  if (isUnapplied || term.kind === 'lambda' || term.type.kind === 'sort') {
    return mapChildren(term, (child) => expand(child, isLeft));
  }
  return lambda('x', term.type.from, expand(apply(shift(term, 1), [bound(0, term.type.from)]), isLeft));
}

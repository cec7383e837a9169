import { match } from './matching.js';
import { indexRules } from './rule-index.js';
import { instantiate, substitute } from './substitution.js';
import { replaceAt, subtermAt, subtermsWithPositions, type Position } from './subterms.js';
import type { Rule } from './system.js';
import { apply, mapChildren, withArgs, type Redex, type Term } from './term.js';
import { inputTypes } from './types.js';

export interface RewriteStep {
  readonly position: Position;
  /** A position in the rule list, or a beta step. */
  readonly rule: number | 'beta';
}

export function contractBeta({ head, args }: Redex): Term {
  return apply(instantiate(head.body, args.slice(0, 1)), args.slice(1));
}

export function betaNormalForm(term: Term): Term {
  let here = term;
  while (here.kind === 'redex') here = contractBeta(here);
  return mapChildren(here, betaNormalForm);
}

/** Applies the rule at the head: arguments that a rule of function type does not match are passed on. */
export function rewriteHead(term: Term, rule: Rule): Term | undefined {
  const surplus = rule.left.type.kind === 'sort' ? 0 : inputTypes(rule.left.type).length - inputTypes(term.type).length;
  const kept = term.args.length - surplus;
  if (surplus < 0 || kept < (term.kind === 'meta' ? term.variable.arity : 0)) return undefined;
  const values = match(rule.left, surplus === 0 ? term : withArgs(term, term.args.slice(0, kept)));
  return values && apply(substitute(rule.right, values), term.args.slice(kept));
}

/** The result of one step, or undefined if it does not apply there. */
export function rewriteAt(term: Term, step: RewriteStep, rules: readonly Rule[]): Term | undefined {
  const redex = subtermAt(term, step.position);
  const contractum = redex && contract(redex, step.rule, rules);
  return contractum && replaceAt(term, step.position, contractum);
}

function contract(term: Term, rule: number | 'beta', rules: readonly Rule[]): Term | undefined {
  if (rule === 'beta') return term.kind === 'redex' ? contractBeta(term) : undefined;
  return rules[rule] && rewriteHead(term, rules[rule]);
}

/** Every one-step reduct, by a rule or by beta. */
export function reducts(term: Term, rules: readonly Rule[]): { readonly step: RewriteStep; readonly result: Term }[] {
  const index = indexRules(rules);
  return subtermsWithPositions(term).flatMap(({ term: redex, position }) =>
    ['beta' as const, ...index.candidates(redex)].flatMap((rule) => {
      const contractum = contract(redex, rule, rules);
      return contractum ? [{ step: { position, rule }, result: replaceAt(term, position, contractum) }] : [];
    }),
  );
}

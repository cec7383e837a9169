import { substitute } from '../../../terms/substitution.js';
import { metaVariables } from '../../../terms/subterms.js';
import type { Rule, Signature } from '../../../terms/system.js';
import type { FunctionSymbol, MetaVariable, Term } from '../../../terms/term.js';

/**
 * A pair whose right side is headed by a marked symbol, or by a meta-variable: then it is collapsing, and its sides
 * differ in type. A meta-variable that only the right side has stands for a variable, not for any term.
 */
export interface DynamicPair extends Rule {
  readonly conditions: readonly { readonly variable: string; readonly index: number }[];
}

/** The question whether there is no infinite minimal formative chain; docs/soundness/dynamic-pairs.md defines it. */
export interface DynamicProblem {
  readonly kind: 'dynamic';
  readonly symbols: Signature;
  /** The marked copy of each defined symbol. */
  readonly marked: ReadonlyMap<string, FunctionSymbol>;
  readonly pairs: readonly DynamicPair[];
  readonly rules: readonly Rule[];
}

export function isCollapsing({ right }: Rule): boolean {
  return right.kind === 'meta';
}

/** The right side with a term put for each variable that the pair frees. */
export function withFreedVariables({ left, right }: Rule, valueOf: (variable: MetaVariable) => Term): Term {
  const matched = metaVariables(left);
  const freed = [...metaVariables(right).values()].filter(({ name }) => !matched.has(name));
  return substitute(right, new Map(freed.map((variable) => [variable.name, valueOf(variable)])));
}

import { respectsArities } from './arity.js';
import { match } from './matching.js';
import type { Substitution } from './substitution.js';
import type { System } from './system.js';
import { withArgs, type Term } from './term.js';
import { inputTypes } from './types.js';

/** Matches `pattern` with the term, or with its head if the pattern has a larger type. */
export function matchHead(
  pattern: Term,
  term: Term,
  { arities }: System,
): { values: Substitution; surplus: readonly Term[] } | undefined {
  const extra = pattern.type.kind === 'sort' ? 0 : inputTypes(pattern.type).length - inputTypes(term.type).length;
  const kept = term.args.length - extra;
  if (extra < 0 || kept < (term.kind === 'meta' ? term.variable.arity : 0)) return undefined;
  const values = match(pattern, extra === 0 ? term : withArgs(term, term.args.slice(0, kept)));
  // Where g has arity 1, g(a) is no application, so `F a` does not match it.
  if (!values || (arities && ![...values.values()].every((value) => respectsArities(value, arities)))) return undefined;
  return { values, surplus: term.args.slice(kept) };
}

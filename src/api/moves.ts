import type { Move } from '../render/html/reduction.js';
import { etaLong } from '../terms/eta.js';
import { match } from '../terms/matching.js';
import { betaNormalForm, reducts } from '../terms/rewriting.js';
import { subtermAt, subterms } from '../terms/subterms.js';
import type { System } from '../terms/system.js';
import type { Term } from '../terms/term.js';

/** The first `limit` steps that the system's semantics allows from the term, outermost and leftmost first. */
export function movesFrom(term: Term, { rules, weakRules, semantics, innermost }: System, limit: number): Move[] {
  const isRedex = (sub: Term): boolean => sub.kind === 'redex' || innermost!.some((left) => match(left, sub));
  const normalise = (result: Term): Term => {
    if (semantics === 'hrs') return etaLong(betaNormalForm(result));
    return semantics === 'beta-first' ? betaNormalForm(result) : result;
  };
  return reducts(term, [...rules, ...weakRules])
    .filter(({ step }) => !innermost || !subterms(subtermAt(term, step.position)!).slice(1).some(isRedex))
    .slice(0, limit)
    .map(({ step, result }) => ({ term, step, result: normalise(result) }));
}

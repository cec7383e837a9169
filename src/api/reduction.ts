import { readTerm } from '../formats/read.js';
import { etaLong } from '../terms/eta.js';
import { printTerm } from '../terms/print.js';
import { betaNormalForm, reducts } from '../terms/rewriting.js';
import type { Term } from '../terms/term.js';
import { parsed, type Input } from './input.js';

/**
 * The term and each of its reducts, printed, until a normal form; this may never end. Steps are leftmost-outermost,
 * or rightmost-innermost in an innermost system.
 */
export function* reduction(input: Input, start: string): Generator<string> {
  const { system } = parsed(input);
  const rules = [...system.rules, ...system.weakRules];
  const normalised = (term: Term): Term => {
    if (system.semantics === 'hrs') return etaLong(betaNormalForm(term));
    return system.semantics === 'beta-first' ? betaNormalForm(term) : term;
  };
  for (let term = readTerm(start, system); ;) {
    yield printTerm(term);
    const next = reducts(term, rules).at(system.innermost ? -1 : 0);
    if (!next) return;
    term = normalised(next.result);
  }
}

import defer * as reader from '../formats/read-term.js';
import { systemProblem } from '../kernel/problem.js';
import { dialectOf, Notation } from '../render/document/notation.js';
import { plainTypography } from '../render/text/plain.js';
import { printTerm } from '../terms/print.js';
import type { Term } from '../terms/term.js';
import { parsed, type Input } from './input.js';
import defer * as moves from './moves.js';

/** The term and its leftmost-outermost reducts, printed, up to a normal form. This may never end. */
export function* reduction(input: Input, start: string): Generator<string> {
  const { system } = parsed(input);
  const infix = system.theory && new Notation(plainTypography(false), dialectOf(systemProblem(system)));
  for (
    let term: Term | undefined = reader.readTerm(start, system);
    term;
    term = moves.movesFrom(term, system, 1)[0]?.result
  ) {
    yield infix ? infix.term(term) : printTerm(term);
  }
}

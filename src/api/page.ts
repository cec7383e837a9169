import { decode } from '../formats/decode.js';
import { readTerm } from '../formats/read.js';
import { viewReduction, type Move, type ReductionView } from '../render/html/reduction.js';
import { etaLong } from '../terms/eta.js';
import { match } from '../terms/matching.js';
import { betaNormalForm, reducts } from '../terms/rewriting.js';
import { subtermAt, subterms } from '../terms/subterms.js';
import type { System } from '../terms/system.js';
import type { Term } from '../terms/term.js';
import { parsed, type Input } from './input.js';

export type { ReductionView };

const LARGEST_TERM = 2000;
const MOST_MOVES = 100;

/** The text of a file, whatever encoding it was saved in. Throws an `InputError` if it is no text. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes, undefined).text;
}

/** Reduces `start`, taking at each term the step that `choices` picks from the view's `possible`. */
export function explore(input: Input, start: string, choices: readonly number[]): ReductionView {
  const { system } = parsed(input);
  if (system.unsupported) throw new RangeError(`this system cannot be run: ${system.unsupported}`);
  const taken: Move[] = [];
  let term = readTerm(start, system);
  for (const choice of choices) {
    const move = movesFrom(term, system)[choice];
    if (!move) throw new RangeError(`there is no step ${choice} from this term`);
    taken.push(move);
    term = move.result;
  }
  return viewReduction(system, taken, term, movesFrom(term, system));
}

/** The first steps that the system's semantics allows, outermost and leftmost first. */
function movesFrom(term: Term, { rules, weakRules, semantics, innermost }: System): Move[] {
  if (term.size > LARGEST_TERM) throw new RangeError(`the term has grown beyond ${LARGEST_TERM} symbols`);
  const isRedex = (sub: Term): boolean => sub.kind === 'redex' || innermost!.some((left) => match(left, sub));
  const normalise = (result: Term): Term =>
    semantics === 'hrs'
      ? etaLong(betaNormalForm(result))
      : semantics === 'beta-first'
        ? betaNormalForm(result)
        : result;
  return reducts(term, [...rules, ...weakRules])
    .filter(({ step }) => !innermost || !subterms(subtermAt(term, step.position)!).slice(1).some(isRedex))
    .slice(0, MOST_MOVES)
    .map(({ step, result }) => ({ term, step, result: normalise(result) }));
}

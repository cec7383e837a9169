import { decode } from '../formats/decode.js';
import defer * as reader from '../formats/read-term.js';
import defer * as views from '../render/html/reduction.js';
import type { Move, ReductionView } from '../render/html/reduction.js';
import type { Term } from '../terms/term.js';
import { parsed, type Input } from './input.js';
import defer * as moves from './moves.js';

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
  const possible = (term: Term): Move[] => {
    if (term.size > LARGEST_TERM) throw new RangeError(`the term has grown beyond ${LARGEST_TERM} symbols`);
    return moves.movesFrom(term, system, MOST_MOVES);
  };
  const taken: Move[] = [];
  let term = reader.readTerm(start, system);
  for (const choice of choices) {
    const move = possible(term)[choice];
    if (!move) throw new RangeError(`there is no step ${choice} from this term`);
    taken.push(move);
    term = move.result;
  }
  return views.viewReduction(system, taken, term, possible(term));
}

import * as v from 'valibot';
import { isFirstOrderSystem } from '../terms/system.js';
import { inputTypes } from '../terms/types.js';
import { Work } from '../terms/work.js';
import type { Feature } from './features.js';
import type { PairProblem, Problem, SystemProblem } from './problem.js';

/** A side condition does not hold. */
export class Refusal extends Error {}

export function demand(condition: unknown, reason: string | (() => string)): asserts condition {
  if (!condition) throw new Refusal(typeof reason === 'string' ? reason : reason());
}

/** A limit on the work of one check, so that no witness makes the kernel run for ever. */
export function limitedWork(limit: number, reason: string): Work {
  return new Work(limit, () => new Refusal(reason));
}

export type Conclusion =
  | {
      /** The problem terminates if all of these do. */
      readonly subproblems: readonly Problem[];
      /** The converse holds too, so a NO travels up through the step. */
      readonly complete: boolean;
      /** The step rests on the word of an outside tool. */
      readonly trusted?: true;
    }
  | { readonly nonTerminating: true; readonly trusted?: true };

export interface InferenceRule<Name extends string, Witness> {
  /** Certificates store it. */
  readonly name: Name;
  /** The theorem, as a reference for the printed proof. */
  readonly source: string;
  /** The features of problems that its theorem covers. `gate.ts` keeps all others from it. */
  readonly covers?: readonly Feature[];
  /** Witnesses are plain JSON, and are validated before `apply` sees them. */
  readonly witness: v.GenericSchema<Witness>;
  /** Throws a `Refusal` unless every side condition holds. */
  apply(problem: Problem, witness: Witness): Conclusion;
}

export function inferenceRule<const Name extends string, Witness>(
  rule: InferenceRule<Name, Witness>,
): InferenceRule<Name, Witness> {
  return rule;
}

export const natural = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const integer = v.pipe(v.number(), v.safeInteger());
/** The copy has no spare capacity, which in a long proof would outweigh the content. */
export const indices = v.pipe(
  v.array(natural),
  v.transform((list) => list.slice()),
);

export function pick<Item>(items: readonly Item[], positions: readonly number[], what: string): Item[] {
  return positions.map((position) => {
    demand(position < items.length, `there is no ${what} at index ${position}`);
    return items[position]!;
  });
}

/**
 * A system of pattern rules under union-beta rewriting. It may be relative or innermost if it is first-order.
 * The theorems on relative rewriting know no beta, so there the signature must be first-order too.
 */
export function isPatternSystem(problem: Problem): problem is SystemProblem {
  if (problem.kind !== 'system' || problem.semantics !== 'afsm') return false;
  if (problem.weakRules.length > 0 && !hasFirstOrderSignature(problem)) return false;
  return (problem.weakRules.length === 0 && !problem.innermost) || isFirstOrderSystem(problem);
}

const hasFirstOrderSignature = ({ symbols }: SystemProblem): boolean =>
  [...symbols.values()].every(({ type }) => inputTypes(type).every(({ kind }) => kind === 'sort'));

/** Such a system under full rewriting, without weak rules. */
export function isPlainSystem(problem: Problem): problem is SystemProblem {
  return isPatternSystem(problem) && problem.weakRules.length === 0 && !problem.innermost;
}

export function patternSystem(problem: Problem): SystemProblem {
  demand(isPatternSystem(problem), 'the problem is not a system of pattern rules');
  return problem;
}

export function plainSystem(problem: Problem): SystemProblem {
  demand(isPlainSystem(problem), 'the problem is not about full termination of pattern rules');
  return problem;
}

export function pairProblem(problem: Problem): PairProblem {
  demand(problem.kind === 'pairs', 'the problem is not a dependency pair problem');
  return problem;
}

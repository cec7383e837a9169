import { isConstrained, isEquational, type Problem } from './problem.js';

/**
 * What a problem can have that most theorems do not speak of. Rules and methods list those that they cover, so that a
 * new feature is closed to all of them until someone has argued otherwise.
 */
const FEATURES = {
  unsupported: (problem) => problem.kind === 'system' && problem.unsupported !== undefined && !problem.isBeyondPatterns,
  'beyond-patterns': (problem) => problem.kind === 'system' && problem.isBeyondPatterns === true,
  constraints: isConstrained,
  equations: isEquational,
  evaluation: (problem) => problem.kind === 'pairs' && problem.evaluated !== undefined,
  'start-terms': (problem) => problem.kind === 'system' && problem.startTerms !== undefined,
} satisfies Record<string, (problem: Problem) => boolean>;

export type Feature = keyof typeof FEATURES;

const NAMES = Object.keys(FEATURES) as Feature[];

export interface Coverage {
  readonly covers?: readonly Feature[];
}

/** The features of the problem that the rule or method does not list. */
export function uncoveredFeatures({ covers = [] }: Coverage, problem: Problem): Feature[] {
  return NAMES.filter((name) => FEATURES[name](problem) && !covers.includes(name));
}

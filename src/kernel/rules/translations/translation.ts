import { isPatternRule, type Rule, type Semantics, type Signature } from '../../../terms/system.js';
import { demand } from '../../inference.js';
import type { Problem, SystemProblem } from '../../problem.js';

/** A system with one of these semantics, under full rewriting and without weak rules. */
export function isFullSystem(problem: Problem, ...semantics: readonly Semantics[]): problem is SystemProblem {
  if (problem.kind !== 'system' || problem.unsupported !== undefined) return false;
  return semantics.includes(problem.semantics) && problem.weakRules.length === 0 && !problem.innermost;
}

export function fullSystem(problem: Problem, ...semantics: readonly Semantics[]): SystemProblem {
  demand(isFullSystem(problem, ...semantics), `the problem is not full termination under ${semantics.join(' or ')}`);
  return problem;
}

export function afsm(symbols: Signature, rules: readonly Rule[]): SystemProblem {
  demand(rules.every(isPatternRule), 'the result has a rule that is not a pattern rule');
  return { kind: 'system', semantics: 'afsm', symbols, rules, weakRules: [] };
}

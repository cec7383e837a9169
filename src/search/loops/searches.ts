// Each searches the system, and starts from the rules that matter for the problem at hand.
import type { Problem, SystemProblem } from '../../kernel/problem.js';
import type { Step } from '../../kernel/rules/registry.js';
import { isFirstOrderRule, isFirstOrderSystem } from '../../terms/system.js';
import type { Term } from '../../terms/term.js';
import { clashes } from '../../terms/unification.js';
import type { Task } from '../method.js';
import { Narrowing } from './narrowing.js';
import defer * as pumping from './pumping.js';
import { RuleBase } from './rule-base.js';
import defer * as simplePatterns from './simple-patterns.js';
import { Unfolding, type Weights } from './unfolding.js';

export function* byUnfolding(system: SystemProblem, problem: Problem, weights: Weights): Task<Step | undefined> {
  const base = yield* RuleBase.of(system, isFirstOrderRule);
  const witness = yield* new Unfolding(base, weights).search(firstRules(problem, base));
  return witness && { rule: 'loop', witness };
}

export function* byNarrowing(system: SystemProblem, problem: Problem): Task<Step | undefined> {
  if (isFirstOrderSystem(system) && (system.innermost || system.weakRules.length === 0)) return undefined;
  const base = yield* RuleBase.of(system, () => true);
  return yield* new Narrowing(base).search(firstRules(problem, base));
}

export function* byPumping(system: SystemProblem, problem: Problem, onlySimple: boolean): Task<Step | undefined> {
  const base = yield* RuleBase.of(system, () => true);
  return yield* pumping.pump(
    base,
    firstRules(problem, base),
    (witness) => !onlySimple || simplePatterns.isSimple(system, witness),
  );
}

/** The rules that a loop may start with: on a pair problem, those that its pairs come from. */
function firstRules(problem: Problem, base: RuleBase): readonly number[] {
  if (problem.kind === 'system') return base.usable;
  const lefts = new Map<string, Term[]>();
  for (const { left } of problem.pairs) {
    const unmarked = left.kind === 'fun' ? left.symbol.name.replace(/#\d*$/, '') : '';
    if (!lefts.has(unmarked)) lefts.set(unmarked, []);
    lefts.get(unmarked)!.push(left);
  }
  return base.usable.filter((rule) => {
    const { left } = base.rules[rule]!;
    const pairs = left.kind === 'fun' ? lefts.get(left.symbol.name) : undefined;
    return pairs?.some((pair) => left.args.every((arg, i) => !clashes(arg, pair.args[i] ?? arg)));
  });
}

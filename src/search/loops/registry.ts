import type { Problem, SystemProblem } from '../../kernel/problem.js';
import type { Step } from '../../kernel/rules/registry.js';
import { method, numberFlag, switchFlag, type Finding, type Method, type SearchContext, type Task } from '../method.js';
import { glance } from './glance.js';
import defer * as searches from './searches.js';

const effort = numberFlag('give up after about this many milliseconds of counted work', 20_000, 1, 100_000_000);

/** After this many microseconds of work, a search takes half its first share of a race; after twice that, a third. */
const PATIENCE = 1_000_000;

/**
 * Runs a search on the system itself, or on the input if the problem is about pairs. The work that it reports grows
 * faster than the work that it does: the longer it has found nothing, the more time it leaves to termination proofs.
 */
function* refute(
  problem: Problem,
  { input }: SearchContext,
  milliseconds: number,
  search: (system: SystemProblem) => Task<Step | undefined>,
): Task<Finding> {
  const system = problem.kind === 'system' ? problem : input;
  if (system.semantics === 'polymorphic' || system.theory || system.equations || system.unsupported !== undefined)
    return undefined;
  const task = search(system);
  for (let spent = 0; spent < 1000 * milliseconds;) {
    const next = task.next();
    if (next.done) return next.value && system !== problem ? { refutesInput: next.value } : next.value;
    if (typeof next.value === 'number') spent += next.value;
    yield typeof next.value === 'number' ? next.value * (1 + spent / PATIENCE) : next.value;
  }
  return undefined;
}

const glanceMethod = method({
  name: 'self-loop',
  summary: 'a rule whose right side contains an instance of its left side',
  groups: ['nt'],
  flags: {},
  search: (problem, _flags, context) =>
    refute(problem, context, 1, function* (system) {
      const witness = glance(system);
      return witness && { rule: 'loop', witness };
    }),
});

const unfoldMethod = method({
  name: 'unfold',
  summary: 'a loop of the first-order rules, by lazy narrowing along recursive calls',
  groups: ['nt'],
  flags: {
    effort,
    start: numberFlag('the cost of a node of the start term', 4, 0, 100),
    focus: numberFlag('the cost of a node of the current call', 2, 0, 100),
    move: numberFlag('the cost of a step', 1, 0, 100),
  },
  search: (problem, flags, context) =>
    refute(problem, context, flags.effort, (system) => searches.byUnfolding(system, problem, flags)),
});

const narrowMethod = method({
  name: 'ho-loop',
  summary: 'a higher-order or relative loop, by narrowing that guesses function variables and tries self-application',
  groups: ['nt'],
  flags: { effort },
  search: (problem, flags, context) =>
    refute(problem, context, flags.effort, (system) => searches.byNarrowing(system, problem)),
});

const pumpMethod = method({
  name: 'pump',
  summary: 'a reduction that grows for ever without a loop, generalised from the evaluation of small terms',
  groups: ['nt'],
  flags: { effort, simple: switchFlag('only what the pattern rules of CeTA can derive') },
  search: (problem, flags, context) =>
    refute(problem, context, flags.effort, (system) => searches.byPumping(system, problem, flags.simple)),
});

export const loopMethods: readonly Method[] = [glanceMethod, unfoldMethod, narrowMethod, pumpMethod];

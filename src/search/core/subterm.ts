import type { PairProblem } from '../../kernel/problem.js';
import { compareByAccessibility } from '../../kernel/rules/core/computable-subterm-criterion.js';
import { compareBySubterm } from '../../kernel/rules/core/subterm-criterion.js';
import { rootOf, sidesOf } from '../../terms/system.js';
import { method, type Task } from '../method.js';
import defer * as solver from './projection-solver.js';
import type { Compare, Projection } from './projection-solver.js';

/** Up to this many, trying them all is quicker than asking the solver. */
const FEW_PROJECTIONS = 50;

type Witness = { projection: [string, number][]; removed: number[] };

export const subtermMethod = method({
  name: 'sc',
  summary: 'the subterm criterion',
  groups: [],
  covers: ['constraints', 'equations'],
  flags: {},
  *search(problem) {
    const witness =
      problem.kind === 'pairs' &&
      (problem.minimal || problem.evaluated) &&
      (yield* findProjection(problem, compareBySubterm));
    return witness ? { rule: 'subterm-criterion', witness } : undefined;
  },
});

export const computableSubtermMethod = method({
  name: 'csc',
  summary: 'the computable subterm criterion',
  groups: ['sc'],
  covers: ['constraints', 'equations'],
  flags: {},
  *search(problem) {
    if (problem.kind !== 'pairs' || !problem.computable) return undefined;
    const { computable } = problem;
    const witness = yield* findProjection(problem, (left, right) => compareByAccessibility(left, right, computable));
    return witness && { rule: 'computable-subterm-criterion', witness };
  },
});

function* findProjection({ pairs }: PairProblem, compare: Compare): Task<Witness | undefined> {
  const arities = new Map(sidesOf(pairs).map((side) => [rootOf(side), side.args.length]));
  const witnessFor = (projection: Projection): Witness | undefined => {
    const removed: number[] = [];
    for (const [i, { left, right }] of pairs.entries()) {
      const decrease = compare(left.args[projection.get(rootOf(left))!]!, right.args[projection.get(rootOf(right))!]!);
      if (!decrease) return undefined;
      if (decrease === 'strict') removed.push(i);
    }
    return removed.length > 0 ? { projection: [...projection], removed } : undefined;
  };

  // The same index everywhere settles most components, and needs no solver.
  const leastArity = [...arities.values()].reduce((a, b) => Math.min(a, b));
  for (let index = 0; index < leastArity; index++) {
    const witness = witnessFor(new Map([...arities.keys()].map((name) => [name, index])));
    if (witness) return witness;
  }
  if (arities.size === 1 || leastArity === 0) return undefined;

  const count = [...arities.values()].reduce((a, b) => a * b);
  if (count <= FEW_PROJECTIONS) {
    for (const projection of allProjections([...arities])) {
      const witness = witnessFor(projection);
      if (witness) return witness;
    }
    return undefined;
  }
  const projection = yield* solver.solveForProjection(pairs, arities, compare);
  return projection && witnessFor(projection);
}

function allProjections(arities: readonly (readonly [string, number])[]): Projection[] {
  return arities.reduce<Projection[]>(
    (starts, [name, arity]) =>
      starts.flatMap((start) => Array.from({ length: arity }, (_, index) => new Map(start).set(name, index))),
    [new Map()],
  );
}

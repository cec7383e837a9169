import * as v from 'valibot';
import { printRule } from '../../terms/print.js';
import { asFun } from '../../terms/system.js';
import { children, sameHead, type Term } from '../../terms/term.js';
import { sameType } from '../../terms/types.js';
import { demand, indices, natural, pick } from '../inference.js';
import { derive, without, type PairProblem } from '../problem.js';

export type Decrease = 'strict' | 'weak' | undefined;

/** One argument index for each root symbol of the pairs, and the pairs that decrease strictly there. */
export const projectionWitness = v.strictObject({
  projection: v.array(v.tuple([v.string(), natural])),
  removed: indices,
});

export function removeByProjection(
  problem: PairProblem,
  { projection, removed }: v.InferOutput<typeof projectionWitness>,
  compare: (left: Term, right: Term) => Decrease,
): PairProblem[] {
  const chosen = new Map(projection);
  const project = (side: Term): Term => {
    const { name } = asFun(side).symbol;
    const argument = side.args[chosen.get(name) ?? -1];
    demand(argument, `no argument of ${name} is chosen`);
    return argument;
  };
  const strict = new Set(pick(problem.pairs, removed, 'pair'));
  for (const pair of problem.pairs) {
    const decrease = compare(project(pair.left), project(pair.right));
    demand(strict.has(pair) ? decrease === 'strict' : decrease, () => `${printRule(pair)} does not decrease`);
  }
  const pairs = without(problem.pairs, removed);
  return pairs.length === 0 ? [] : [derive(problem, { pairs })];
}

export function withoutBinders(term: Term): Term {
  return term.kind === 'lambda' ? withoutBinders(term.body) : term;
}

/** Equal up to a one-to-one, type-preserving renaming of loose indices. */
export function areVariants(one: Term, other: Term): boolean {
  if (one.size !== other.size) return false;
  const forth = new Map<number, number>();
  const back = new Map<number, number>();
  const sameVariable = (i: number, j: number): boolean => {
    if (!forth.has(i) && !back.has(j)) {
      forth.set(i, j);
      back.set(j, i);
    }
    return forth.get(i) === j;
  };
  const visit = (a: Term, b: Term, depth: number): boolean => {
    if (a.size !== b.size || a.kind !== b.kind || a.args.length !== b.args.length) return false;
    if (!sameType(a.type, b.type)) return false;
    if (a.kind === 'bound' && b.kind === 'bound' && a.index >= depth && b.index >= depth) {
      if (!sameVariable(a.index - depth, b.index - depth)) return false;
    } else if (a.kind !== 'lambda' && a.kind !== 'redex' && !sameHead(a, b)) return false;
    const theirs = children(b);
    return children(a).every((child, i) => visit(child, theirs[i]!, a.kind === 'lambda' ? depth + 1 : depth));
  };
  return visit(one, other, 0);
}

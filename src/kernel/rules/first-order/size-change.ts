import * as v from 'valibot';
import { asFun } from '../../../terms/system.js';
import { demand, inferenceRule, pairProblem } from '../../inference.js';
import type { Pair } from '../../problem.js';
import { compareBySubterm } from '../core/subterm-criterion.js';

const [UNKNOWN, WEAK, STRICT] = [0, 1, 2];
const MOST_GRAPHS = 2000;

export interface SizeChangeGraph {
  readonly from: string;
  readonly to: string;
  /** For each argument of the caller and each of the callee: 2 if it is larger, 1 if at least as large, else 0. */
  readonly arcs: readonly (readonly number[])[];
}

/**
 * The size-change principle for the subterm relation: an infinite chain would have an argument that shrinks for ever.
 * - Chains are minimal.
 * - In the closure of the pairs' graphs under composition, each idempotent graph has a strict arc from an argument to
 *   itself.
 */
export const sizeChange = inferenceRule({
  name: 'size-change',
  source:
    'R. Thiemann and J. Giesl. The size-change principle and dependency pairs for termination of term rewriting. AAECC, 2005.',
  witness: v.strictObject({}),
  apply(problem) {
    const { pairs, minimal } = pairProblem(problem);
    demand(minimal, 'chains need not be minimal');
    demand(isSizeChangeTerminating(pairs), 'a sequence of pairs may repeat while no argument shrinks');
    return { subproblems: [], complete: true };
  },
});

export function sizeChangeGraph({ left, right }: Pair): SizeChangeGraph {
  const arc = (decrease: string | undefined): number => (decrease === 'strict' ? STRICT : decrease ? WEAK : UNKNOWN);
  const arcs = left.args.map((from) => right.args.map((to) => arc(compareBySubterm(from, to))));
  return { from: asFun(left).symbol.name, to: asFun(right).symbol.name, arcs };
}

export function isSizeChangeTerminating(pairs: readonly Pair[]): boolean {
  const keyOf = (graph: SizeChangeGraph): string => JSON.stringify(graph);
  const basic = pairs.map(sizeChangeGraph);
  if (basic.some(({ arcs }) => !arcs[0]?.length)) return false;
  const closure = new Map(basic.map((graph) => [keyOf(graph), graph]));
  for (const [key, graph] of closure) {
    const isIdempotent = graph.from === graph.to && keyOf(compose(graph, graph)) === key;
    if (closure.size > MOST_GRAPHS || (isIdempotent && !graph.arcs.some((row, i) => row[i] === STRICT))) return false;
    for (const next of basic.filter(({ from }) => from === graph.to)) {
      const longer = compose(graph, next);
      closure.set(keyOf(longer), longer);
    }
  }
  return true;
}

function compose(first: SizeChangeGraph, second: SizeChangeGraph): SizeChangeGraph {
  const through = (a: number, b: number): number => (a === UNKNOWN || b === UNKNOWN ? UNKNOWN : Math.max(a, b));
  const arcs = first.arcs.map((row) =>
    second.arcs[0]!.map((_, k) => Math.max(...row.map((a, j) => through(a, second.arcs[j]![k]!)))),
  );
  return { from: first.from, to: second.to, arcs };
}

import * as v from 'valibot';
import { printRule } from '../../../terms/print.js';
import { asFun, hasExtraVariables } from '../../../terms/system.js';
import type { Term } from '../../../terms/term.js';
import { inputTypes } from '../../../terms/types.js';
import { estimateGraph } from '../../analysis/graph.js';
import { Budget, composed, difference, entails, isContradictory, type Linear } from '../../analysis/linear.js';
import {
  holdsFor,
  isTotal,
  linear,
  SizeEvaluation,
  sizeRelation,
  type SizeRelations,
} from '../../analysis/size-relations.js';
import { demand, indices, inferenceRule, natural, pairProblem, pick } from '../../inference.js';
import { derive, unlessEmpty, without, type PairProblem } from '../../problem.js';

const MOST_SITUATIONS = 400;

/**
 * Reads normal forms as natural numbers, and ranks the pairs by integer-valued linear forms. A chain cannot have both
 * infinitely many pairs that lower the rank and infinitely many at which it is not negative. This proves loops that
 * count up to a bound. See docs/soundness/size-ranking.md.
 * - Chains are innermost, and no pair has a right-only variable.
 * - Each size relation permits a value for all arguments, and holds for each rule of its symbol.
 * - No pair raises the rank, given the `history` pairs before it and the one after it.
 * - The `strict` pairs lower it, and at the `bounded` pairs it is at least 0.
 */
export const sizeRanking = inferenceRule({
  name: 'size-ranking',
  source: 'wanda-ts, docs/soundness/size-ranking.md.',
  witness: v.strictObject({
    relations: v.array(v.tuple([v.string(), sizeRelation])),
    ranks: v.array(v.tuple([v.string(), linear])),
    history: v.pipe(natural, v.maxValue(8)),
    strict: indices,
    bounded: indices,
  }),
  apply(problem, { history, strict, bounded, ...witness }) {
    const whole = pairProblem(problem);
    demand(whole.innermost, 'chains need not be innermost');
    demand(!whole.pairs.some(hasExtraVariables), 'a pair has a right-only variable');
    pick(whole.pairs, [...strict, ...bounded], 'pair');
    const [relations, ranks] = [new Map(witness.relations), new Map(witness.ranks)];
    const budget = new Budget();
    for (const [name, relation] of relations) {
      const symbol = whole.symbols.get(name);
      demand(
        symbol && isTotal(relation, inputTypes(symbol.type).length, budget),
        `the relation of ${name} is not total`,
      );
    }
    for (const rule of whole.rules)
      demand(holdsFor(rule, relations, budget), () => `${printRule(rule)} breaks its size relation`);

    const rankOf = (side: Term, values: readonly Linear[]): Linear =>
      composed(ranks.get(asFun(side).symbol.name) ?? [], values);
    for (const { pair: index, facts, before, after } of situations(whole, relations, history, budget)) {
      const pair = whole.pairs[index]!;
      const rank = rankOf(pair.left, before);
      const fall = difference(rank, rankOf(pair.right, after), strict.includes(index) ? -1 : 0);
      demand(entails(facts, fall, budget), () => `${printRule(pair)} does not decrease`);
      demand(
        !bounded.includes(index) || entails(facts, rank, budget),
        () => `the rank of ${printRule(pair)} may be negative`,
      );
    }
    const both = strict.filter((index) => bounded.includes(index));
    const rests = (both.length > 0 ? [both] : [strict, bounded]).map((removed) => without(whole.pairs, removed));
    return { subproblems: rests.flatMap((pairs) => unlessEmpty(derive(whole, { pairs }))), complete: true };
  },
});

/** A way in which a pair can occur in a chain: what is known then, and the values of its arguments on both sides. */
export interface Situation {
  readonly pair: number;
  readonly facts: readonly Linear[];
  readonly before: readonly Linear[];
  readonly after: readonly Linear[];
}

export function situations(
  problem: PairProblem,
  relations: SizeRelations,
  history: number,
  budget = new Budget(),
): Situation[] {
  const graph = estimateGraph(problem);
  const found: Situation[] = [];
  let visited = 0;
  const visit = (evaluation: SizeEvaluation, index: number, position: number, previous?: Situation): void => {
    demand(++visited <= 10 * MOST_SITUATIONS && found.length <= MOST_SITUATIONS, 'there are too many cases');
    const { left, right } = problem.pairs[index]!;
    const variables = new Map<string, Linear>();
    if (previous)
      left.args.forEach((arg, i) => arg.kind === 'meta' && variables.set(arg.variable.name, previous.after[i]!));
    for (const { facts: known, values: before } of evaluation.terms(left.args, previous?.facts ?? [], variables)) {
      budget.read([...before, ...(previous?.after ?? [])]);
      const links = (previous?.after ?? []).flatMap((value, i) => [
        difference(value, before[i]!),
        difference(before[i]!, value),
      ]);
      const facts = [...known, ...links.filter((link) => link.some((x) => x !== 0))];
      if (isContradictory(facts, budget)) continue;
      if (position > history) found.push({ ...previous!, facts });
      else {
        for (const { facts: more, values: after } of evaluation.terms(right.args, facts, variables)) {
          for (const next of graph[index]!)
            visit(evaluation, next, position + 1, { pair: index, facts: more, before, after });
        }
      }
    }
  };
  for (const start of problem.pairs.keys()) visit(new SizeEvaluation(relations, budget), start, 0);
  return found;
}

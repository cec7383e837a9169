import { cap } from '../../kernel/analysis/cap.js';
import { formingRules, isLinearAndFullyExtended } from '../../kernel/analysis/formative-rules.js';
import { isFirstOrderNode } from '../../kernel/analysis/usable-rules.js';
import type { PairProblem } from '../../kernel/problem.js';
import { FALSE, TRUE, type Constraints, type Formula } from '../../solver/constraints.js';
import { memoizeBriefly } from '../../terms/memo.js';
import { padRule, type Rule } from '../../terms/system.js';
import { children, type FunctionSymbol, type Term } from '../../terms/term.js';
import type { Task } from '../method.js';

type UnknownFiltering = (symbol: FunctionSymbol, index: number) => Formula;

/** The rules that are usable for some first-order order. */
export function callableRules(problem: PairProblem): number[] {
  const found = new Set<number>();
  const followed = new Set<readonly number[]>();
  const pending: Rule[] = [...problem.pairs];
  for (const rule of pending) {
    for (const [call, indices] of cap(rule, problem).rulesAt) {
      if (!isFirstOrderNode(call) || followed.has(indices)) continue;
      followed.add(indices);
      for (const index of indices) {
        if (!found.has(index)) pending.push(padRule(problem.rules[index]!));
        found.add(index);
      }
    }
  }
  return [...found].toSorted((a, b) => a - b);
}

/** For each candidate, a formula that holds if it is usable modulo the unknown filtering, for the pairs present. */
export function* encodeUsable(
  problem: PairProblem,
  pairs: ReadonlyMap<Rule, Formula>,
  candidates: readonly number[],
  higherOrder: boolean,
  regards: UnknownFiltering,
  constraints: Constraints,
): Task<Formula[]> {
  const everything = higherOrder ? constraints.bool() : FALSE;
  const usable = new Map(candidates.map((index) => [index, constraints.bool()]));
  // Many calls reach the same rules, and share one formula for them.
  const groups = new Map<string, Formula>();
  const areUsable = memoizeBriefly((indices: readonly number[]): Formula => {
    const key = indices.join();
    if (!groups.has(key)) groups.set(key, constraints.and(indices.map((index) => usable.get(index)!)));
    return groups.get(key)!;
  });
  const follow = (rule: Rule, isActive: Formula): void => {
    const { rulesAt } = cap(rule, problem);
    const visit = (term: Term, isRegarded: Formula, isRight: boolean): void => {
      if (isRegarded === FALSE) return;
      if (!isFirstOrderNode(term)) return constraints.assert(constraints.implies(isRegarded, everything));
      if (term.kind !== 'fun') return;
      if (isRight) constraints.assert(constraints.implies(isRegarded, areUsable(rulesAt.get(term) ?? [])));
      term.args.forEach((arg, i) => visit(arg, constraints.and([isRegarded, regards(term.symbol, i)]), isRight));
    };
    if (!problem.firstOrder) visit(rule.left, isActive, false);
    visit(rule.right, isActive, true);
  };
  for (const [pair, isPresent] of pairs) follow(pair, isPresent);
  for (const [index, isUsable] of usable) {
    const rule = padRule(problem.rules[index]!);
    follow(rule, isUsable);
    yield rule.right.size * 5;
  }
  return [...usable.values()].map((isUsable) => constraints.or([everything, isUsable]));
}

/** For each rule, a formula that holds if it is formative modulo the unknown filtering. */
export function encodeFormative(
  { pairs, rules }: PairProblem,
  regards: UnknownFiltering,
  constraints: Constraints,
): Formula[] {
  const forming = formingRules(rules);
  const everything = constraints.bool();
  const groups = new Map<readonly number[], Formula>();
  const visit = (part: Term, isRegarded: Formula): void => {
    if (part.kind === 'meta' || isRegarded === FALSE) return;
    for (const group of forming(part)) {
      if (!groups.has(group)) groups.set(group, constraints.bool());
      constraints.assert(constraints.implies(isRegarded, groups.get(group)!));
    }
    children(part).forEach((child, i) =>
      visit(child, constraints.and([isRegarded, part.kind === 'fun' ? regards(part.symbol, i) : TRUE])),
    );
  };
  const follow = ({ left }: Rule, isActive: Formula): void =>
    isLinearAndFullyExtended(left)
      ? visit(left, isActive)
      : constraints.assert(constraints.implies(isActive, everything));
  const formative = rules.map(() => everything);
  for (const pair of pairs) follow(pair, TRUE);
  for (const [group, isActive] of groups) {
    for (const index of group) {
      follow(rules[index]!, isActive);
      formative[index] = constraints.or([everything, isActive]);
    }
  }
  return formative;
}

import { hasExtraVariables, isFirstOrderRule, padRule, type Rule } from '../../terms/system.js';
import { fun, mapChildren, variable, type FunctionSymbol, type Term } from '../../terms/term.js';
import { functionType, printType, sort, type Type } from '../../terms/types.js';
import { isVariable } from '../../terms/unification.js';
import type { PairProblem } from '../problem.js';
import { cap } from './cap.js';

export type Filtering = (symbol: FunctionSymbol, index: number) => boolean;

/** Whether a first-order order can look at this node: a fully applied symbol or a variable, of base type. */
export function isFirstOrderNode(term: Term): boolean {
  return term.type.kind === 'sort' && (term.kind === 'fun' || isVariable(term));
}

/**
 * The rules that may apply at regarded positions of the pairs' right sides, then of those rules' right sides, and
 * so on. Undefined if a regarded position of one of these pairs or rules, on either side, is not first-order: then
 * any rule, and beta, may matter. The rules are taken at base type.
 */
export function usableRulesModulo(problem: PairProblem, regards: Filtering): number[] | undefined {
  const regarded = (side: Term): Term[] => {
    const found = [side];
    for (const term of found) {
      if (term.kind !== 'fun') continue;
      for (let i = 0; i < term.args.length; i++) if (regards(term.symbol, i)) found.push(term.args[i]!);
    }
    return found;
  };
  // A variable that only the right side has need not stand for a normal form.
  if (problem.innermost && problem.pairs.some(hasExtraVariables)) return undefined;
  const usable = new Set<number>();
  const followed = new Set<readonly number[]>();
  const pending: Rule[] = [...problem.pairs];
  for (const rule of pending) {
    const called = regarded(rule.right);
    if (!called.every(isFirstOrderNode) || !regarded(rule.left).every(isFirstOrderNode)) return undefined;
    const { rulesAt } = cap(rule, problem);
    for (const term of called) {
      const indices = rulesAt.get(term);
      if (!indices || followed.has(indices)) continue;
      followed.add(indices);
      for (const index of indices) {
        if (usable.has(index)) continue;
        usable.add(index);
        pending.push(padRule(problem.rules[index]!));
      }
    }
  }
  return [...usable].toSorted((a, b) => a - b);
}

/** Without a filtering; all rules where `usableRulesModulo` is undefined. */
export function usableRules(problem: PairProblem): number[] {
  return usableRulesModulo(problem, () => true) ?? [...problem.rules.keys()];
}

/** A rule as a first-order order sees it: at base type, with a fresh variable for each node that it cannot look at. */
export function firstOrderView(rule: Rule): Rule {
  let hidden = 0;
  const asSort = (type: Type): Type => (type.kind === 'sort' ? type : sort(printType(type)));
  const visit = (term: Term): Term => {
    if (!isFirstOrderNode(term)) return variable(`\0${hidden++}`, asSort(term.type));
    if (term.kind !== 'fun' || term.args.every(({ type }) => type.kind === 'sort')) return mapChildren(term, visit);
    const args = term.args.map(visit);
    return fun(
      {
        name: term.symbol.name,
        type: functionType(
          args.map(({ type }) => type),
          term.type,
        ),
      },
      args,
    );
  };
  if (isFirstOrderRule(rule)) return rule;
  const { left, right } = padRule(rule);
  return { ...rule, left: visit(left), right: visit(right) };
}

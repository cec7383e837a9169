import { memoize } from '../../terms/memo.js';
import { isLinear } from '../../terms/subterms.js';
import type { Rule } from '../../terms/system.js';
import { children, type Term } from '../../terms/term.js';
import { outputSort } from '../../terms/types.js';
import type { Filtering } from './usable-rules.js';

/** Each meta-variable occurs once, with all bound variables in scope: whether a term matches never depends on it. */
export function isLinearAndFullyExtended(left: Term): boolean {
  const isExtended = (term: Term, depth: number): boolean =>
    term.kind === 'meta'
      ? term.args.length === depth
      : children(term).every((child) => isExtended(child, term.kind === 'lambda' ? depth + 1 : depth));
  return isLinear(left) && isExtended(left, 0);
}

/** The rules whose step at the head may lead to a term with the head and the sort of this part of a pattern. */
export const formingRules: (rules: readonly Rule[]) => (part: Term) => readonly (readonly number[])[] = memoize(
  (rules) => {
    const groups = new Map<string, number[]>();
    const keyOf = (term: Term): string =>
      term.kind === 'fun' ? `f${term.symbol.name}` : `s${outputSort(term.type).name}`;
    rules.forEach(({ right }, i) => groups.get(keyOf(right))?.push(i) ?? groups.set(keyOf(right), [i]));
    return (part) =>
      [...new Set([keyOf(part), `s${outputSort(part.type).name}`])].flatMap((key) =>
        groups.has(key) ? [groups.get(key)!] : [],
      );
  },
);

/** The rules that a formative chain may use at regarded positions; see docs/soundness/formative-rules.md. */
export function formativeRules(
  pairs: readonly Rule[],
  rules: readonly Rule[],
  regards: Filtering = () => true,
): number[] {
  const forming = formingRules(rules);
  const groups = new Set<readonly number[]>();
  const lefts = pairs.map(({ left }) => left);
  for (const left of lefts) {
    if (!isLinearAndFullyExtended(left)) return [...rules.keys()];
    const parts = [left];
    for (const part of parts) {
      if (part.kind === 'meta') continue;
      parts.push(...children(part).filter((_, i) => part.kind !== 'fun' || regards(part.symbol, i)));
      for (const group of forming(part)) {
        if (!groups.has(group)) for (const i of group) lefts.push(rules[i]!.left);
        groups.add(group);
      }
    }
  }
  return [...groups].flat().toSorted((a, b) => a - b);
}

import { memoize } from './memo.js';
import type { Rule } from './system.js';
import type { Term } from './term.js';

export interface RuleIndex {
  /** The positions in the rule list, in order, of the rules whose left side is headed by this symbol. */
  defining(symbol: string): readonly number[];
  /** The positions of the rules that may apply at the head of this term, whatever their left side is headed by. */
  candidates(term: Term): readonly number[];
}

const NONE: readonly number[] = [];

export const indexRules: (rules: readonly Rule[]) => RuleIndex = memoize((rules) => {
  const bySymbol = new Map<string, number[]>();
  const headless: number[] = [];
  rules.forEach(({ left }, i) => {
    if (left.kind !== 'fun') headless.push(i);
    else if (bySymbol.has(left.symbol.name)) bySymbol.get(left.symbol.name)!.push(i);
    else bySymbol.set(left.symbol.name, [i]);
  });
  const defining = (symbol: string): readonly number[] => bySymbol.get(symbol) ?? NONE;
  const candidates = (term: Term): readonly number[] => {
    const headed = term.kind === 'fun' ? defining(term.symbol.name) : NONE;
    return headless.length === 0 ? headed : [...headed, ...headless];
  };
  return { defining, candidates };
});

/** The very list if all of it passes, so that the many calls which reach the same rules share one list of them. */
export function passing(positions: readonly number[], test: (position: number) => boolean): readonly number[] {
  const passed = positions.filter(test);
  return passed.length === positions.length ? positions : passed;
}

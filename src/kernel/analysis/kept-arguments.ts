import { memoize } from '../../terms/memo.js';
import { metaVariables } from '../../terms/subterms.js';
import { asFun, padRule, type Rule } from '../../terms/system.js';
import type { FunctionSymbol, Term } from '../../terms/term.js';

/**
 * An argument of a symbol is kept if each of the symbol's rules puts all its meta-variables, unapplied, below
 * abstractions and kept arguments only. No reduction erases a variable that stands in such a place.
 */
export const keptArguments: (rules: readonly Rule[]) => (symbol: FunctionSymbol, index: number) => boolean = memoize(
  (rules) => {
    const erased = new Set<string>();
    const isKept = ({ name }: FunctionSymbol, index: number): boolean => !erased.has(`${index} ${name}`);
    const keptIn = (term: Term): string[] => {
      if (term.kind === 'lambda') return keptIn(term.body);
      if (term.kind === 'fun') return term.args.filter((_, i) => isKept(term.symbol, i)).flatMap(keptIn);
      return term.kind === 'meta' && term.args.length === term.variable.arity ? [term.variable.name] : [];
    };
    const padded = rules.map(padRule);
    for (let before = -1; before < erased.size;) {
      before = erased.size;
      for (const { left, right } of padded) {
        const kept = new Set(keptIn(right));
        left.args.forEach((arg, i) => {
          if (![...metaVariables(arg).keys()].every((name) => kept.has(name)))
            erased.add(`${i} ${asFun(left).symbol.name}`);
        });
      }
    }
    return isKept;
  },
);

import { metaOccurrences } from '../../../terms/subterms.js';
import type { Rule } from '../../../terms/system.js';
import type { Term } from '../../../terms/term.js';

/** The symbols that should take the maximum of their arguments, since with a sum a rule would duplicate a variable. */
export function maximisingSymbols(rules: readonly Rule[]): Set<string> {
  const maximising = new Set<string>();
  for (const { left, right } of rules) {
    const available = metaOccurrences(left);
    const count = (term: Term): Map<string, number> => {
      if (term.kind !== 'fun') return metaOccurrences(term);
      const [sums, maxima] = [new Map<string, number>(), new Map<string, number>()];
      for (const [name, times] of term.args.flatMap((arg) => [...count(arg)])) {
        sums.set(name, (sums.get(name) ?? 0) + times);
        maxima.set(name, Math.max(maxima.get(name) ?? 0, times));
      }
      if ([...sums].some(([name, times]) => times > (available.get(name) ?? Infinity)))
        maximising.add(term.symbol.name);
      return maximising.has(term.symbol.name) ? maxima : sums;
    };
    count(right);
  }
  return maximising;
}

import { subterms } from './subterms.js';
import type { Rule } from './system.js';
import type { Term } from './term.js';

/** Names for sorts. Two places have the same one only if the rules put a term from one into the other. */
export interface InferredSorts {
  readonly ofResult: (symbol: string) => string;
  readonly ofArgument: (symbol: string, index: number) => string;
  /** The rule is given by its index. */
  readonly ofVariable: (rule: number, name: string) => string;
}

/** The most general sorts that first-order rules admit. */
export function inferSorts(rules: readonly Rule[]): InferredSorts {
  const parents = new Map<string, string>();
  const find = (place: string): string => {
    let root = place;
    while (parents.has(root)) root = parents.get(root)!;
    if (root !== place) parents.set(place, root);
    return root;
  };
  const sorts: InferredSorts = {
    ofResult: (symbol) => find(`= ${symbol}`),
    ofArgument: (symbol, index) => find(`${index}= ${symbol}`),
    ofVariable: (rule, name) => find(`${rule}: ${name}`),
  };
  const join = (a: string, b: string): unknown => a === b || parents.set(a, b);
  rules.forEach(({ left, right }, rule) => {
    const sortOf = (term: Term): string =>
      term.kind === 'fun'
        ? sorts.ofResult(term.symbol.name)
        : sorts.ofVariable(rule, term.kind === 'meta' ? term.variable.name : '');
    join(sortOf(left), sortOf(right));
    for (const term of [left, right].flatMap(subterms)) {
      if (term.kind === 'fun') term.args.forEach((arg, i) => join(sortOf(arg), sorts.ofArgument(term.symbol.name, i)));
    }
  });
  return sorts;
}

import { apply, bound, fun, lambda, meta, type FunctionSymbol, type Term } from './term.js';
import type { Type } from './types.js';

/** The same term under a substitution on types. `symbolFor` gives each symbol at its new type. */
export function retypeTerm(
  term: Term,
  retype: (type: Type) => Type,
  symbolFor: (symbol: FunctionSymbol) => FunctionSymbol,
): Term {
  const visit = (here: Term): Term => {
    switch (here.kind) {
      case 'fun':
        return fun(symbolFor(here.symbol), here.args.map(visit));
      case 'bound':
        return bound(here.index, retype(here.variableType), here.args.map(visit));
      case 'meta':
        return meta({ ...here.variable, type: retype(here.variable.type) }, here.args.map(visit));
      case 'lambda':
        return lambda(here.hint, retype(here.domain), visit(here.body));
      case 'redex':
        return apply(visit(here.head), here.args.map(visit));
    }
  };
  return visit(term);
}

import { subterms } from './subterms.js';
import { sidesOf, type Rule } from './system.js';
import { children, fun, mapChildren, withArgs, type FunctionSymbol, type Term } from './term.js';
import { arrow, type Type } from './types.js';

/** For each symbol of the rules, the least number of arguments that it has in any of them. */
export function derivedArities(rules: readonly Rule[]): Map<string, number> {
  const arities = new Map<string, number>();
  for (const sub of sidesOf(rules).flatMap(subterms)) {
    if (sub.kind !== 'fun') continue;
    arities.set(sub.symbol.name, Math.min(sub.args.length, arities.get(sub.symbol.name) ?? Infinity));
  }
  return arities;
}

export function respectsArities(term: Term, arities: ReadonlyMap<string, number>): boolean {
  if (term.kind === 'fun' && term.args.length < (arities.get(term.symbol.name) ?? 0)) return false;
  return children(term).every((child) => respectsArities(child, arities));
}

export function applicationType(functionType: Type): Type {
  return arrow(functionType, functionType);
}

/**
 * Functional notation: an application beyond the head's arity becomes a call of `applicationAt(type of the
 * function)`, a symbol of type `applicationType(...)`. Where that gives no symbol, the application stays.
 */
export function uncurry(
  term: Term,
  arities: ReadonlyMap<string, number>,
  applicationAt: (type: Type) => FunctionSymbol | undefined,
): Term {
  const visit = (here: Term): Term => {
    const changed = mapChildren(here, visit);
    const own =
      here.kind === 'fun' ? (arities.get(here.symbol.name) ?? 0) : here.kind === 'meta' ? here.variable.arity : 0;
    return changed.args.slice(own).reduce(
      (head, arg) => {
        const application = applicationAt(head.type);
        return application ? fun(application, [head, arg]) : withArgs(head, [...head.args, arg]);
      },
      withArgs(changed, changed.args.slice(0, own)),
    );
  };
  return visit(term);
}

import { shift } from './substitution.js';
import { apply, bound, lambda, mapChildren, meta, type Term } from './term.js';

/**
 * The eta-long form: every term of function type is an abstraction. Redexes stay, and so do the bare variables that
 * a pattern has in brackets.
 */
export function etaLong(term: Term): Term {
  if (term.kind === 'lambda') return mapChildren(term, etaLong);
  if (term.type.kind === 'arrow') return etaLong(etaExpandOnce(term, term.type.from));
  if (term.kind !== 'meta') return mapChildren(term, etaLong);
  const isParameter = (arg: Term, i: number): boolean =>
    i < term.variable.arity && arg.kind === 'bound' && arg.args.length === 0;
  return meta(
    term.variable,
    term.args.map((arg, i) => (isParameter(arg, i) ? arg : etaLong(arg))),
  );
}

function etaExpandOnce(term: Term, domain: Term['type']): Term {
  return lambda('x', domain, apply(shift(term, 1), [bound(0, domain)]));
}

import { substitute, type Substitution } from './substitution.js';
import { equal, sameHead, type Meta, type Term } from './term.js';
import { sameType } from './types.js';

/**
 * An idempotent syntactic unifier that binds only unapplied meta-variables of arity 0. On first-order terms it is
 * most general. On other terms a result is a unifier, but undefined does not show that there is none.
 */
export function unify(left: Term, right: Term): Substitution | undefined {
  const bindings = solveEquation(left, right);
  return bindings && idempotent(bindings);
}

/** Whether `unify` has a result, without the cost of building it. */
export function unifiable(left: Term, right: Term): boolean {
  return solveEquation(left, right) !== undefined;
}

function solveEquation(left: Term, right: Term): Substitution | undefined {
  const bindings = new Map<string, Term>();
  const resolve = (term: Term): Term => {
    let here = term;
    for (let next; isVariable(here) && (next = bindings.get(here.variable.name));) here = next;
    return here;
  };
  const occurs = (name: string, term: Term, seen: Set<string>): boolean => {
    if (!term.hasMeta) return false;
    if (term.kind === 'lambda') return occurs(name, term.body, seen);
    if (term.kind === 'redex' && occurs(name, term.head, seen)) return true;
    if (term.kind === 'meta' && !seen.has(term.variable.name)) {
      seen.add(term.variable.name);
      const value = bindings.get(term.variable.name);
      if (term.variable.name === name || (value && occurs(name, value, seen))) return true;
    }
    return term.args.some((arg) => occurs(name, arg, seen));
  };
  const bind = (name: string, value: Term): boolean => {
    if (value.loose > 0 || occurs(name, value, new Set())) return false;
    bindings.set(name, value);
    return true;
  };
  const solve = (one: Term, other: Term): boolean => {
    const [a, b] = [resolve(one), resolve(other)];
    if (!sameType(a.type, b.type)) return false;
    if (equal(a, b)) return true;
    if (isVariable(a)) return bind(a.variable.name, b);
    if (isVariable(b)) return bind(b.variable.name, a);
    if (a.kind === 'lambda' && b.kind === 'lambda') return solve(a.body, b.body);
    return a.args.length === b.args.length && sameHead(a, b) && a.args.every((arg, i) => solve(arg, b.args[i]!));
  };
  return solve(left, right) ? bindings : undefined;
}

/** An unapplied meta-variable of arity 0. */
export function isVariable(term: Term): term is Meta & { readonly args: readonly [] } {
  return term.kind === 'meta' && term.args.length === 0;
}

function idempotent(bindings: Substitution): Substitution {
  const solved = new Map<string, Term>();
  const get = (name: string): Term | undefined => {
    const value = bindings.get(name);
    if (value && !solved.has(name)) solved.set(name, substitute(value, { get }));
    return solved.get(name);
  };
  for (const name of bindings.keys()) get(name);
  return solved;
}

import { substitute, type Substitution } from './substitution.js';
import { children, equal, sameHead, type Meta, type Term } from './term.js';
import { sameType } from './types.js';

/**
 * An idempotent syntactic unifier that binds only unapplied meta-variables of arity 0. On first-order terms it is
 * most general. On other terms a result is a unifier, but undefined does not show that there is none.
 */
export function unify(left: Term, right: Term): Substitution | undefined {
  const bindings: Bindings = new Map();
  return solve(left, right, bindings) ? idempotent(bindings) : undefined;
}

/** Whether `unify` has a result, without the cost of building it. */
export function unifiable(left: Term, right: Term): boolean {
  return solve(left, right, new Map());
}

/** Whether the terms have different symbols at some position. If so, no instances of them are equal. */
export function clashes(a: Term, b: Term): boolean {
  if (a.kind !== 'fun' || b.kind !== 'fun') return false;
  if (a.symbol.name !== b.symbol.name || a.args.length !== b.args.length) return true;
  for (let i = 0; i < a.args.length; i++) if (clashes(a.args[i]!, b.args[i]!)) return true;
  return false;
}

/** A value may hold variables that are bound too. */
type Bindings = Map<string, Term>;

function solve(one: Term, other: Term, bindings: Bindings): boolean {
  const a = resolve(one, bindings);
  const b = resolve(other, bindings);
  if (!sameType(a.type, b.type)) return false;
  if (equal(a, b)) return true;
  if (isVariable(a)) return bind(a.variable.name, b, bindings);
  if (isVariable(b)) return bind(b.variable.name, a, bindings);
  if (a.kind === 'lambda' && b.kind === 'lambda') return solve(a.body, b.body, bindings);
  if (a.args.length !== b.args.length || !sameHead(a, b)) return false;
  for (let i = 0; i < a.args.length; i++) if (!solve(a.args[i]!, b.args[i]!, bindings)) return false;
  return true;
}

function resolve(term: Term, bindings: Bindings): Term {
  let here = term;
  for (let next; isVariable(here) && (next = bindings.get(here.variable.name));) here = next;
  return here;
}

/** The value is resolved, and is not the variable itself. */
function bind(name: string, value: Term, bindings: Bindings): boolean {
  if (value.loose > 0 || (!isVariable(value) && occurs(name, value, bindings, new Set()))) return false;
  bindings.set(name, value);
  return true;
}

/** `followed` lists the values that have been searched, since sharing could make that exponential. */
function occurs(name: string, term: Term, bindings: Bindings, followed: Set<Term>): boolean {
  if (!term.hasMeta) return false;
  if (term.kind === 'meta') {
    if (term.variable.name === name) return true;
    const value = bindings.get(term.variable.name);
    if (value && !followed.has(value)) {
      followed.add(value);
      if (occurs(name, value, bindings, followed)) return true;
    }
  }
  const below = children(term);
  for (let i = 0; i < below.length; i++) if (occurs(name, below[i]!, bindings, followed)) return true;
  return false;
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

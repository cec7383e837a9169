import { apply, bound, lambda, mapChildren, meta, type Term } from './term.js';

/**
 * Values by meta-variable name. The value of a meta-variable of arity k starts with k abstractions. Its loose
 * indices, if any, belong to the place where the instance will stand.
 */
export type Substitution = ReadonlyMap<string, Term>;

/** Adds `by` to every index that is at least `from`. */
export function shift(term: Term, by: number, from = 0): Term {
  if (by === 0 || term.loose <= from) return term;
  if (term.kind === 'lambda') return lambda(term.hint, term.domain, shift(term.body, by, from + 1));
  if (term.kind === 'bound' && term.index >= from) {
    const args = term.args.map((arg) => shift(arg, by, from));
    return bound(term.index + by, term.variableType, args);
  }
  return mapChildren(term, (child) => shift(child, by, from));
}

/** Removes the innermost binders around `body`, putting `values` (outermost first) for their variables. */
export function instantiate(body: Term, values: readonly Term[]): Term {
  const visit = (term: Term, depth: number): Term => {
    if (term.loose <= depth) return term;
    if (term.kind === 'lambda') return lambda(term.hint, term.domain, visit(term.body, depth + 1));
    if (term.kind !== 'bound' || term.index < depth) return mapChildren(term, (child) => visit(child, depth));
    const args = term.args.map((arg) => visit(arg, depth));
    const value = values[values.length - 1 - (term.index - depth)];
    return value ? apply(shift(value, depth), args) : bound(term.index - values.length, term.variableType, args);
  };
  return values.length === 0 ? body : visit(body, 0);
}

/** Arguments in brackets are put into the value at once; further arguments are merely applied. */
export function substitute(term: Term, substitution: Pick<Substitution, 'get'>): Term {
  const visit = (here: Term, depth: number): Term => {
    if (!here.hasMeta) return here;
    if (here.kind === 'lambda') return mapChildren(here, (body) => visit(body, depth + 1));
    const value = here.kind === 'meta' ? substitution.get(here.variable.name) : undefined;
    if (here.kind !== 'meta' || !value) return mapChildren(here, (child) => visit(child, depth));
    let body = shift(value, depth);
    if (here.args.length === 0) return body;
    const { arity, name } = here.variable;
    for (let i = 0; i < arity; i++) {
      if (body.kind !== 'lambda') throw new RangeError(`the value of ${name} must start with ${arity} abstractions`);
      body = body.body;
    }
    const args = here.args.map((arg) => visit(arg, depth));
    return apply(instantiate(body, args.slice(0, arity)), args.slice(arity));
  };
  return visit(term, 0);
}

/** `rename` must be injective on the term's meta-variables. */
export function renameMetas(term: Term, rename: (name: string) => string): Term {
  if (!term.hasMeta) return term;
  if (term.kind !== 'meta') return mapChildren(term, (child) => renameMetas(child, rename));
  const args = term.args.map((arg) => renameMetas(arg, rename));
  return meta({ ...term.variable, name: rename(term.variable.name) }, args);
}

/** `base` if it is not taken, else `base` with the least number appended that makes it new. */
export function freshName(base: string, taken: { has(name: string): boolean }): string {
  let name = base;
  for (let n = 1; taken.has(name); n++) name = `${base}${n}`;
  return name;
}

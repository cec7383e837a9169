import { subterms } from './subterms.js';
import type { Substitution } from './substitution.js';
import { bound, children, equal, lambda, sameHead, withArgs, apply, type Meta, type Term } from './term.js';
import { sameType } from './types.js';

/** Whether the terms are distinct bound variables without arguments. */
export function areDistinctVariables(terms: readonly Term[]): boolean {
  const indices = terms.map((term) => (term.kind === 'bound' && term.args.length === 0 ? term.index : -1));
  return !indices.includes(-1) && new Set(indices).size === indices.length;
}

/** No redex, and each meta-variable has only its bracketed arguments, which are distinct bound variables. */
export function isPattern(term: Term): boolean {
  return subterms(term).every((sub) =>
    sub.kind === 'meta'
      ? sub.args.length === sub.variable.arity && areDistinctVariables(sub.args)
      : sub.kind !== 'redex',
  );
}

/**
 * The substitution that makes `left` equal to `subject`, without beta or eta. Arguments beyond a meta-variable's
 * arity match an application as written. The subject's meta-variables count as constants, and its loose indices
 * may end up in the values. Bracketed arguments that are not distinct bound variables match nothing.
 */
export function match(left: Term, subject: Term): Substitution | undefined {
  const values = new Map<string, Term>();
  return matchInto(left, subject, values) ? values : undefined;
}

/** As `match`, extending `values`, which is left in an unspecified state on failure. */
export function matchInto(left: Term, subject: Term, values: Map<string, Term>, depth = 0): boolean {
  if (left.kind === 'meta') return matchMeta(left, subject, values, depth);
  if (left.kind !== subject.kind || left.args.length !== subject.args.length) return false;
  if (left.kind === 'lambda' && subject.kind === 'lambda') {
    return sameType(left.domain, subject.domain) && matchInto(left.body, subject.body, values, depth + 1);
  }
  if (left.kind !== 'redex' && !sameHead(left, subject)) return false;
  const [patterns, subjects] = [children(left), children(subject)];
  for (let i = 0; i < patterns.length; i++) if (!matchInto(patterns[i]!, subjects[i]!, values, depth)) return false;
  return true;
}

function matchMeta(left: Meta, subject: Term, values: Map<string, Term>, depth: number): boolean {
  const { name, arity, type } = left.variable;
  let head = subject;
  if (left.args.length > arity) {
    const applied = left.args.slice(arity);
    const kept = subject.args.length - applied.length;
    if (kept < (subject.kind === 'meta' ? subject.variable.arity : 0)) return false;
    if (!applied.every((arg, i) => matchInto(arg, subject.args[kept + i]!, values, depth))) return false;
    head = withArgs(subject, subject.args.slice(0, kept));
  }
  const value = depth === 0 && arity === 0 ? head : abstractOver(head, left.args.slice(0, arity), depth);
  if (!value || !sameType(value.type, type)) return false;
  const earlier = values.get(name);
  if (!earlier) values.set(name, value);
  return !earlier || equal(earlier, value);
}

/** Lifts `term` out of `depth` binders as a function of `parameters`; undefined if it uses another of those binders. */
export function abstractOver(term: Term, parameters: readonly Term[], depth: number): Term | undefined {
  if (!areDistinctVariables(parameters)) return undefined;
  const indices = parameters.map((parameter) => (parameter.kind === 'bound' ? parameter.index : -1));
  let escapes = false;
  const renumber = (index: number): number => {
    if (index >= depth) return index - depth + indices.length;
    escapes ||= !indices.includes(index);
    return indices.length - 1 - indices.indexOf(index);
  };
  const visit = (here: Term, inner: number): Term => {
    if (here.loose <= inner || escapes) return here;
    if (here.kind === 'lambda') return lambda(here.hint, here.domain, visit(here.body, inner + 1));
    const args = here.args.map((arg) => visit(arg, inner));
    if (here.kind === 'redex') return apply(visit(here.head, inner), args);
    if (here.kind !== 'bound' || here.index < inner) return withArgs(here, args);
    return bound(renumber(here.index - inner) + inner, here.variableType, args);
  };
  const body = visit(term, 0);
  return escapes ? undefined : parameters.reduceRight((inner, { type }) => lambda('x', type, inner), body);
}

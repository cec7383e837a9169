import { arrow, printType, sameType, type Type } from './types.js';

/** Within one problem, a name identifies a symbol. */
export interface FunctionSymbol {
  readonly name: string;
  readonly type: Type;
}

/**
 * Within one rule, a name identifies a meta-variable. `type` is curried, and the first `arity` arguments stand in
 * brackets. First-order variables and the free variables of a term are meta-variables of arity 0.
 */
export interface MetaVariable {
  readonly name: string;
  readonly type: Type;
  readonly arity: number;
}

/** A meta-term in spine form: a head with all its arguments. Build one with the functions below, which check types. */
export type Term = Fun | Bound | Meta | Lambda | Redex;

interface Node {
  readonly type: Type;
  /** The arguments of the head; an abstraction has none. */
  readonly args: readonly Term[];
  /** Equal terms have equal hashes, and so may others: only `equal` decides. No stored file holds a hash. */
  readonly hash: number;
  /** The number of nodes, counting a shared subterm each time. */
  readonly size: number;
  /** One more than the largest de Bruijn index that points outside the term; 0 if none does. */
  readonly loose: number;
  readonly hasMeta: boolean;
}

export interface Fun extends Node {
  readonly kind: 'fun';
  readonly symbol: FunctionSymbol;
}

export interface Bound extends Node {
  readonly kind: 'bound';
  readonly index: number;
  readonly variableType: Type;
}

export interface Meta extends Node {
  readonly kind: 'meta';
  readonly variable: MetaVariable;
}

export interface Lambda extends Node {
  readonly kind: 'lambda';
  /** The binder's name in the input. It has no part in equality. */
  readonly hint: string;
  readonly domain: Type;
  readonly body: Term;
}

export interface Redex extends Node {
  readonly kind: 'redex';
  readonly head: Lambda;
}

// The loops over arguments here use an index: a problem's arrays are frozen, which slows array methods several times.

export class IllTyped extends Error {}

const NO_ARGS: readonly Term[] = [];
const HASH_MASK = 0x3fffffff;

/** The hash is scattered before the value joins it, so that a change in one cannot cancel a like change in the other. */
function mix(hash: number, value: number): number {
  const product = Math.imul(Math.imul(hash, 0x9e3779b1) + value + 1, 0x2c1b3c6d);
  return (product ^ (product >>> 15)) & HASH_MASK;
}

function hashName(name: string, seed: number): number {
  let hash = seed;
  for (let i = 0; i < name.length; i++) hash = mix(hash, name.charCodeAt(i));
  return hash;
}

function spine(
  headType: Type,
  args: readonly Term[],
  hash: number,
  size: number,
  loose: number,
  hasMeta: boolean,
): Node {
  let type = headType;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i]!;
    if (type.kind !== 'arrow' || !sameType(type.from, arg.type)) {
      throw new IllTyped(`a term of type ${printType(type)} cannot take an argument of type ${printType(arg.type)}`);
    }
    type = type.to;
    hash = mix(hash, arg.hash);
    size += arg.size;
    if (arg.loose > loose) loose = arg.loose;
    hasMeta ||= arg.hasMeta;
  }
  return { type, args, hash, size, loose, hasMeta };
}

export function fun(symbol: FunctionSymbol, args: readonly Term[] = NO_ARGS): Fun {
  const { type, hash, size, loose, hasMeta } = spine(symbol.type, args, hashName(symbol.name, 1), 1, 0, false);
  return { kind: 'fun', type, args, hash, size, loose, hasMeta, symbol };
}

export function bound(index: number, variableType: Type, args: readonly Term[] = NO_ARGS): Bound {
  const { type, hash, size, loose, hasMeta } = spine(variableType, args, mix(2, index), 1, index + 1, false);
  return { kind: 'bound', type, args, hash, size, loose, hasMeta, index, variableType };
}

export function meta(variable: MetaVariable, args: readonly Term[] = NO_ARGS): Meta {
  if (args.length < variable.arity) throw new IllTyped(`${variable.name} needs ${variable.arity} arguments`);
  const { type, hash, size, loose, hasMeta } = spine(variable.type, args, hashName(variable.name, 3), 1, 0, true);
  return { kind: 'meta', type, args, hash, size, loose, hasMeta, variable };
}

export function lambda(hint: string, domain: Type, body: Term): Lambda {
  return {
    kind: 'lambda',
    type: arrow(domain, body.type),
    args: NO_ARGS,
    hash: mix(4, body.hash),
    size: body.size + 1,
    loose: Math.max(0, body.loose - 1),
    hasMeta: body.hasMeta,
    hint,
    domain,
    body,
  };
}

function redex(head: Lambda, args: readonly Term[]): Redex {
  const node = spine(head.type, args, mix(5, head.hash), head.size + 1, head.loose, head.hasMeta);
  return { kind: 'redex', ...node, head };
}

/** A meta-variable of arity 0, as a term. */
export function variable(name: string, type: Type): Meta {
  return meta({ name, type, arity: 0 });
}

/** The same head with other arguments. */
export function withArgs(term: Term, args: readonly Term[]): Term {
  switch (term.kind) {
    case 'fun':
      return fun(term.symbol, args);
    case 'bound':
      return bound(term.index, term.variableType, args);
    case 'meta':
      return meta(term.variable, args);
    case 'lambda':
      return args.length === 0 ? term : redex(term, args);
    case 'redex':
      return withArgs(term.head, args);
  }
}

/** Application. It takes no beta step. */
export function apply(head: Term, args: readonly Term[]): Term {
  return args.length === 0 ? head : withArgs(head, head.args.length === 0 ? args : [...head.args, ...args]);
}

/** The direct subterms: the body of an abstraction, the head and then the arguments of a redex, else the arguments. */
export function children(term: Term): readonly Term[] {
  if (term.kind === 'lambda') return [term.body];
  return term.kind === 'redex' ? [term.head, ...term.args] : term.args;
}

/** Rebuilds a term from changed children, and returns the term itself if none changed. */
export function mapChildren(term: Term, change: (child: Term, index: number) => Term): Term {
  const before = children(term);
  const after = new Array<Term>(before.length);
  let hasChanged = false;
  for (let i = 0; i < before.length; i++) {
    after[i] = change(before[i]!, i);
    hasChanged ||= after[i] !== before[i];
  }
  if (!hasChanged) return term;
  if (term.kind === 'lambda') return lambda(term.hint, term.domain, after[0]!);
  return term.kind === 'redex' ? apply(after[0]!, after.slice(1)) : withArgs(term, after);
}

export function sameHead(a: Term, b: Term): boolean {
  switch (a.kind) {
    case 'fun':
      return b.kind === 'fun' && a.symbol.name === b.symbol.name;
    case 'bound':
      return b.kind === 'bound' && a.index === b.index;
    case 'meta':
      return b.kind === 'meta' && a.variable.name === b.variable.name;
    case 'lambda':
      return b.kind === 'lambda' && sameType(a.domain, b.domain) && equal(a.body, b.body);
    case 'redex':
      return b.kind === 'redex' && equal(a.head, b.head);
  }
}

/** Equality up to the names of binders. */
export function equal(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (a.hash !== b.hash || a.args.length !== b.args.length || !sameHead(a, b)) return false;
  for (let i = 0; i < a.args.length; i++) if (!equal(a.args[i]!, b.args[i]!)) return false;
  return true;
}

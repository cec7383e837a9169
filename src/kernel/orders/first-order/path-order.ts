import * as v from 'valibot';
import { memoizeBriefly } from '../../../terms/memo.js';
import { symbolsIn } from '../../../terms/subterms.js';
import { sidesOf } from '../../../terms/system.js';
import { equal, fun, variable, type Fun, type FunctionSymbol, type Term } from '../../../terms/term.js';
import { inputTypes } from '../../../terms/types.js';
import { demand, indices, natural } from '../../inference.js';
import { orderKind, type Order } from '../../order.js';
import { algebraWitness, checkAlgebra } from './algebras.js';
import { positions, symbolFields, symbolTable } from './symbol-table.js';

export const LARGEST_MULTISET = 5;

const witness = v.strictObject({
  kind: v.literal('path-order'),
  /** Without one, all terms weigh the same: a recursive path order. */
  algebra: v.optional(algebraWitness),
  symbols: v.array(
    v.strictObject({
      ...symbolFields,
      precedence: natural,
      /** The arguments that the path order looks into. */
      status: indices,
      /** `collapse`: a call stands for the one argument in its status. */
      mode: v.picklist(['lexicographic', 'multiset', 'collapse']),
    }),
  ),
});
export type PathOrderWitness = v.InferOutput<typeof witness>;
type Entry = PathOrderWitness['symbols'][number];

const [NONE, WEAK, STRICT] = [0, 1, 2];
type Compare = (left: Term, right: Term) => number;

const WEIGHTLESS: Order = { weak: () => true, strict: () => false, regards: () => false, admitsProjections: true };

/**
 * The weighted path order with partial status, after collapsing some symbols. Multiset status follows C. Sternagel,
 * R. Thiemann and A. Yamada, A formalization of weighted path orders and recursive path orders, AFP 2021. An unlisted
 * symbol has precedence 0 and compares all its arguments from left to right.
 * - A status lists distinct arguments.
 * - In the algebra, a call is at least each argument in its status, and equal to the argument that it collapses to.
 * - In a monotone setting each status lists all arguments. The algebra need only be weakly monotone.
 */
export const pathOrder = orderKind({
  kind: 'path-order',
  source: 'A. Yamada, K. Kusakari and T. Sakabe. A unified ordering for termination proving. SCP 2015.',
  higherOrder: false,
  witness,
  check({ algebra, symbols }: PathOrderWitness, { rules, monotone }): Order {
    for (const { name, arity, status, mode } of symbols) {
      const isDistinct = new Set(status).size === status.length;
      demand(isDistinct && status.every((i) => i < arity), `the status of ${name} does not list distinct arguments`);
      demand(!monotone || status.length === arity, `the status of ${name} leaves out an argument`);
      demand(mode !== 'collapse' || status.length === 1, `${name} must collapse to one argument`);
      demand(mode !== 'multiset' || status.length <= LARGEST_MULTISET, `the multiset of ${name} is too large`);
    }
    const weights = algebra ? checkAlgebra(algebra, { rules, monotone: false }) : WEIGHTLESS;
    const entryOf = pathOrderTable(symbols);
    for (const symbol of symbolsIn(sidesOf(rules)).values()) {
      const { name, status, mode } = entryOf(symbol);
      const call = generalCall(symbol);
      for (const arg of status.map((i) => call.args[i]!)) {
        demand(weights.weak(call, arg), `${name} may weigh less than an argument in its status`);
        demand(mode !== 'collapse' || weights.weak(arg, call), `${name} may weigh more than what it collapses to`);
      }
    }
    const compare = comparison(weights, entryOf);
    return {
      weak: (left, right) => compare(left, right) >= WEAK,
      strict: (left, right) => compare(left, right) === STRICT,
      regards: (symbol, i) => entryOf(symbol).status.includes(i) || weights.regards(symbol, i),
      admitsProjections: true,
    };
  },
});

export function unlistedEntry(name: string, arity: number): Entry & { mode: 'lexicographic' } {
  return { name, arity, precedence: 0, status: positions(arity), mode: 'lexicographic' };
}

export function pathOrderTable(symbols: readonly Entry[]): (symbol: FunctionSymbol) => Entry {
  return symbolTable(symbols, unlistedEntry);
}

/** The symbol applied to distinct variables. */
export function generalCall(symbol: FunctionSymbol): Fun {
  return fun(
    symbol,
    inputTypes(symbol.type).map((type, i) => variable(`x${i + 1}`, type)),
  );
}

function comparison(weights: Order, entryOf: (symbol: FunctionSymbol) => Entry): Compare {
  const listed = (term: Term): Term[] =>
    term.kind === 'fun' ? entryOf(term.symbol).status.map((i) => term.args[i]!) : [];
  const collapses = (term: Term): boolean => term.kind === 'fun' && entryOf(term.symbol).mode === 'collapse';
  const compare: Compare = (left, right) => from(left)(right);
  const from = memoizeBriefly((left: Term) => memoizeBriefly((right: Term) => decide(left, right)));
  const decide: Compare = (left, right) => {
    if (collapses(left)) return compare(listed(left)[0]!, right);
    if (collapses(right)) return compare(left, listed(right)[0]!);
    if (weights.strict(left, right)) return STRICT;
    if (equal(left, right)) return WEAK;
    if (!weights.weak(left, right)) return NONE;
    const [lefts, rights] = [listed(left), listed(right)];
    if (lefts.some((arg) => compare(arg, right) >= WEAK)) return STRICT;
    if (right.kind !== 'fun') return NONE;
    const g = entryOf(right.symbol);
    if (left.kind !== 'fun') return g.precedence === 0 && rights.length === 0 ? WEAK : NONE;
    const f = entryOf(left.symbol);
    if (f.precedence < g.precedence || !rights.every((arg) => compare(left, arg) === STRICT)) return NONE;
    if (f.precedence > g.precedence) return STRICT;
    if (f.mode !== g.mode && rights.length > 0) return NONE;
    return (g.mode === 'multiset' && rights.length > 0 ? compareMultisets : compareLists)(lefts, rights, compare);
  };
  return compare;
}

function compareLists(lefts: readonly Term[], rights: readonly Term[], compare: Compare): number {
  for (const [i, right] of rights.entries()) {
    const result = i < lefts.length ? compare(lefts[i]!, right) : NONE;
    if (result !== WEAK) return result;
  }
  return lefts.length > rights.length ? STRICT : WEAK;
}

/** Each left term is kept, and then covers one right term weakly, or is replaced by any number of smaller ones. */
function compareMultisets(lefts: readonly Term[], rights: readonly Term[], compare: Compare): number {
  const matches = (kept: readonly Term[], [first, ...rest]: readonly Term[]): boolean =>
    !first || kept.some((left, i) => compare(left, first) >= WEAK && matches(kept.toSpliced(i, 1), rest));
  for (let replaced = 2 ** lefts.length - 1; replaced >= 0; replaced--) {
    const isReplaced = (i: number): boolean => ((replaced >> i) & 1) === 1;
    const open = rights.filter((right) => !lefts.some((left, i) => isReplaced(i) && compare(left, right) === STRICT));
    const kept = lefts.filter((_, i) => !isReplaced(i));
    if (matches(kept, open)) return replaced > 0 ? STRICT : WEAK;
  }
  return NONE;
}

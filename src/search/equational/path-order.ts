import type { OrderSetting } from '../../kernel/order.js';
import {
  differences,
  FlatTerms,
  leastSurplus,
  type FlatTerm,
  type Head,
} from '../../kernel/orders/first-order/flat-terms.js';
import { evaluator, positions } from '../../kernel/orders/first-order/symbol-table.js';
import {
  FALSE,
  TooLarge,
  TRUE,
  type Constraints,
  type Formula,
  type Model,
  type Numeric,
} from '../../solver/constraints.js';
import { memoizeBriefly } from '../../terms/memo.js';
import { symbolsIn } from '../../terms/subterms.js';
import { sidesOf, type Rule } from '../../terms/system.js';
import { equal } from '../../terms/term.js';
import { arityOf } from '../../terms/types.js';
import { Work } from '../../terms/work.js';
import { compareMultisets, EQUAL, inTurn, type Comparison } from '../orders/first-order/unknowns.js';
import type { OrderEncoding } from '../orders/order-search.js';

/** Comparing one rule cannot pause, and a call with n small operands has 2^n embeddings. */
const MOST_COMPARISONS = 60_000;
const INCOMPARABLE: Comparison = { weak: FALSE, strict: FALSE };

/** A symbol with its unknown parameters. Which symbols are flat is settled beforehand. */
interface Unknown extends Head {
  /** Breaks ties in the precedence. */
  readonly index: number;
  readonly precedence: Numeric;
  readonly isListed: readonly Formula[];
  readonly isMultiset: Formula;
  readonly isReversed: Formula;
}
type Flat = FlatTerm<Unknown>;

/** A term that belongs to a multiset if the formula holds. */
type Member = readonly [term: Flat, isIn: Formula];

export function encodeAcPathOrder(c: Constraints, { rules, monotone }: OrderSetting): OrderEncoding {
  const symbols = [...symbolsIn(sidesOf(rules)).values()];
  const flat = flatSymbols(rules);
  const heads = new Map<string, Unknown>();
  for (const symbol of symbols.filter(({ name }) => (flat.get(name) ?? name) === name)) {
    const [arity, isFlat] = [arityOf(symbol), flat.has(symbol.name)];
    const choice = (): Formula => (isFlat || arity < 2 ? FALSE : c.bool());
    heads.set(symbol.name, {
      name: symbol.name,
      mode: isFlat ? 'flat' : 'lexicographic',
      index: heads.size,
      precedence: c.int(0, symbols.length - 1),
      isListed: positions(arity).map(() => (monotone || isFlat ? TRUE : c.bool())),
      isMultiset: choice(),
      isReversed: choice(),
    });
  }
  const headOf = (name: string): Unknown => heads.get(flat.get(name) ?? name)!;
  const terms = new FlatTerms<Unknown>();
  const flatten = evaluator<Flat>(
    (name) => terms.variable(name),
    ({ name }, args) => terms.call(headOf(name), args),
  );
  const compare = comparison(c, terms);
  return {
    regards: ({ name }, i) => headOf(name).isListed[i]!,
    compare: (left, right) => compare(flatten(left), flatten(right)),
    decode(model) {
      const ranking = [...heads.values()].toSorted((f, g) => model.int(f.precedence) - model.int(g.precedence));
      const entries = symbols.map((symbol) => {
        const head = headOf(symbol.name);
        const mode = model.bool(head.isMultiset) ? 'multiset' : head.mode;
        return {
          name: symbol.name,
          arity: arityOf(symbol),
          precedence: ranking.indexOf(head),
          status: statusOf(head, model),
          mode,
        };
      });
      return { kind: 'ac-path-order', symbols: entries };
    },
  };
}

function statusOf({ isListed, isReversed }: Unknown, model: Model): number[] {
  const status = [...isListed.keys()].filter((i) => model.bool(isListed[i]!));
  return model.bool(isReversed) ? status.toReversed() : status;
}

/** Where `g(f(x, y), z) -> g(x, f(y, z))` is to be oriented, `f` is flat and `g`, which may be its marked copy, counts as `f`. */
function flatSymbols(rules: readonly Rule[]): Map<string, string> {
  const flat = new Map<string, string>();
  for (const { left, right } of rules) {
    const [first, second] = [left.args[0], right.args[1]];
    if (left.kind !== 'fun' || first?.kind !== 'fun' || second?.kind !== 'fun') continue;
    if ([left, right, first, second].some(({ args }) => args.length !== 2)) continue;
    const [before, after] = [
      [...first.args, left.args[1]!],
      [right.args[0]!, ...second.args],
    ];
    const isRegrouped = before.every((operand, i) => operand.kind === 'meta' && equal(operand, after[i]!));
    if (!isRegrouped || first.symbol.name !== second.symbol.name) continue;
    const name = flat.get(first.symbol.name) ?? first.symbol.name;
    flat.set(name, name);
    if (!flat.has(left.symbol.name)) flat.set(left.symbol.name, name);
  }
  return flat;
}

function comparison(c: Constraints, terms: FlatTerms<Unknown>): (left: Flat, right: Flat) => Comparison {
  const work = new Work(MOST_COMPARISONS, () => new TooLarge('the terms are too large'));
  const from = memoizeBriefly((left: Flat) => memoizeBriefly((right: Flat) => decide(left, right)));
  const compare = (left: Flat, right: Flat): Comparison => (left === right ? EQUAL : from(left)(right));

  const outranks = (f: Unknown | undefined, g: Unknown | undefined): Formula =>
    !f || !g || f === g
      ? FALSE
      : f.index > g.index
        ? c.geq(f.precedence, g.precedence)
        : c.gt(f.precedence, g.precedence);
  const listed = ({ head, args }: Flat): Member[] => args.map((arg, i) => [arg, head!.isListed[i] ?? TRUE]);
  const someAtLeast = (lefts: readonly Member[], right: Flat): Formula =>
    c.or(lefts.map(([left, isIn]) => c.and([isIn, compare(left, right).weak])));
  const aboveAll = (left: Flat, rights: readonly Member[]): Formula =>
    c.and(rights.map(([right, isIn]) => c.implies(isIn, compare(left, right).strict)));

  function decide(left: Flat, right: Flat): Comparison {
    work.spend();
    const [f, g] = [left.head, right.head];
    if (!f) return INCOMPARABLE;
    const byRoots = !g
      ? INCOMPARABLE
      : f !== g
        ? strictly(c.and([outranks(f, g), aboveAll(left, listed(right))]))
        : (f.mode === 'flat' ? byOperands : byStatus)(left, right, f);
    const byArgument = someAtLeast(listed(left), right);
    return { weak: c.or([byArgument, byRoots.weak]), strict: c.or([byArgument, byRoots.strict]) };
  }

  function byStatus(left: Flat, right: Flat, { isListed, isMultiset, isReversed }: Unknown): Comparison {
    const places = left.args.map((arg, i): Comparison => {
      const { weak, strict } = compare(arg, right.args[i]!);
      return { weak: c.implies(isListed[i]!, weak), strict: c.and([isListed[i]!, strict]) };
    });
    const [forth, back] = [inTurn(c, places), inTurn(c, places.toReversed())];
    const bags = isMultiset === FALSE ? INCOMPARABLE : compareMultisets(c, listed(left), listed(right), compare);
    const isAbove = aboveAll(left, listed(right));
    const holds = (relation: keyof Comparison): Formula =>
      c.and([isAbove, c.ite(isMultiset, bags[relation], c.ite(isReversed, back[relation], forth[relation]))]);
    return { weak: holds('weak'), strict: holds('strict') };
  }

  function byOperands(left: Flat, right: Flat, f: Unknown): Comparison {
    const embedded = (call: Flat): Member[] =>
      call.args.flatMap(({ head }, i) =>
        terms
          .embeddings(call, i)
          .map((term, k): Member => [term, c.and([outranks(f, head), head!.isListed[k] ?? TRUE])]),
      );
    const [lefts, rights] = differences(left.args, right.args);
    const among = (isIn: (head: Unknown | undefined) => Formula): Comparison =>
      compareMultisets(
        c,
        lefts.map((term): Member => [term, isIn(term.head)]),
        rights.map((term): Member => [term, isIn(term.head)]),
        compare,
      );
    const [all, big] = [among(() => TRUE), among((head) => outranks(head, f))];
    const surplus = leastSurplus(left, right);
    const strict = c.or([
      someAtLeast(embedded(left), right),
      c.and([
        among((head) => c.not(outranks(f, head))).weak,
        aboveAll(left, embedded(right)),
        c.or([big.strict, surplus > 0 ? TRUE : surplus === 0 ? all.strict : FALSE]),
      ]),
    ]);
    // Operands that differ only in dropped arguments.
    const isAtLeast = lefts.length === rights.length ? lefts.map((term, i) => compare(term, rights[i]!).weak) : [FALSE];
    return { weak: c.or([strict, c.and(isAtLeast)]), strict };
  }

  return compare;
}

function strictly(holds: Formula): Comparison {
  return { weak: holds, strict: holds };
}

import type { OrderSetting } from '../../../kernel/order.js';
import { positions } from '../../../kernel/orders/first-order/symbol-table.js';
import { TooLarge, type Constraints, type Formula, type Numeric } from '../../../solver/constraints.js';
import type { Term } from '../../../terms/term.js';
import { byTerm, Unknowns, variableName, type AlgebraEncoding } from './unknowns.js';

export interface PolynomialShape {
  readonly coef: number;
  readonly const: number;
  readonly neg?: boolean;
  readonly products?: boolean;
  readonly squares?: boolean;
}

const MOST_MONOMIALS = 400;
const GREATEST_DEGREE = 16;
const WIDEST_PRODUCT = 4;

/** A monomial is a string with one character for each factor, sorted. */
type Polynomial = ReadonlyMap<string, Numeric>;
const CONSTANT = '';

export function encodePolynomial(c: Constraints, { monotone }: OrderSetting, shape: PolynomialShape): AlgebraEncoding {
  const [zero, one] = [c.constant(0), c.constant(1)];
  const isNegative = !!shape.neg && !monotone && !shape.products && !shape.squares;
  const unknowns = new Unknowns((arity) => {
    const all = positions(arity);
    const pairs = arity > WIDEST_PRODUCT ? [] : all.flatMap((j) => positions(j + 1).map((i) => [i, j]));
    const products = pairs.filter(([i, j]) => (i === j ? shape.squares : shape.products));
    return {
      constant: c.int(isNegative && arity > 0 ? -shape.const : 0, shape.const),
      monomials: [
        ...all.map((i) => ({ coefficient: c.int(monotone ? 1 : 0, shape.coef), factors: [i] })),
        ...products.map((factors) => ({ coefficient: c.int(0, 1), factors })),
      ],
    };
  });
  const letters = new Map<string, string>();
  const letterOf = (name: string): string =>
    letters.get(name) ?? letters.set(name, String.fromCharCode(letters.size)).get(name)!;

  const bound = (isUpper: boolean): ((term: Term) => Polynomial) => {
    const valueOf: (term: Term) => Polynomial = byTerm((term) => {
      if (term.kind !== 'fun') return new Map([[letterOf(variableName(term)), one]]);
      const { constant, monomials } = unknowns.of(term.symbol);
      const args = term.args.map(valueOf);
      const summands: [string, Numeric][] = [[CONSTANT, constant]];
      for (const { coefficient, factors } of monomials) {
        const product = factors.map((i) => args[i]!).reduce((a, b) => times(c, a, b));
        for (const [monomial, value] of product) summands.push([monomial, c.mul(coefficient, value)]);
      }
      const sum = collect(c, summands);
      if (isUpper || sum.size === 1) sum.set(CONSTANT, c.max(sum.get(CONSTANT)!, zero));
      return sum;
    });
    return valueOf;
  };
  const upper = bound(true);
  const lower = isNegative ? bound(false) : upper;
  const isPositive = (value: Numeric): Formula => c.geq(value, one);

  return {
    regards: (symbol, index) =>
      c.or(
        unknowns.of(symbol).monomials.flatMap((m) => (m.factors.includes(index) ? [isPositive(m.coefficient)] : [])),
      ),
    isStrictIn(symbol, index) {
      const { constant, monomials } = unknowns.of(symbol);
      return c.and([c.geq(constant, zero), isPositive(monomials[index]!.coefficient)]);
    },
    compare(left, right) {
      const [large, small] = [lower(left), upper(right)];
      const covered = [...small].map(([monomial, value]) => c.geq(large.get(monomial) ?? zero, value));
      const [a, b] = [large.get(CONSTANT) ?? zero, small.get(CONSTANT) ?? zero];
      const weak = c.and([...covered, c.geq(a, b)]);
      return { weak, strict: c.and([weak, c.gt(a, b)]) };
    },
    decode: (model) => ({
      kind: 'polynomial',
      symbols: unknowns.decode(({ constant, monomials }) => ({
        constant: model.int(constant),
        monomials: monomials
          .map(({ coefficient, factors }) => ({ coefficient: model.int(coefficient), factors }))
          .filter(({ coefficient }) => coefficient > 0),
      })),
    }),
  };
}

function times(c: Constraints, a: Polynomial, b: Polynomial): Polynomial {
  if (a.size * b.size > MOST_MONOMIALS) throw new TooLarge('too many monomials');
  return collect(
    c,
    [...a].flatMap(([first, x]) =>
      [...b].map(([second, y]): [string, Numeric] => {
        if (first.length + second.length > GREATEST_DEGREE) throw new TooLarge('too high a degree');
        return [(first + second).split('').toSorted().join(''), c.mul(x, y)];
      }),
    ),
  );
}

function collect(c: Constraints, summands: readonly [string, Numeric][]): Map<string, Numeric> {
  const groups = new Map<string, Numeric[]>();
  for (const [monomial, value] of summands) if (!groups.get(monomial)?.push(value)) groups.set(monomial, [value]);
  return new Map([...groups].map(([monomial, values]) => [monomial, c.sum(values)]));
}

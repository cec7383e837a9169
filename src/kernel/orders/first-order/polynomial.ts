import * as v from 'valibot';
import type { FunctionSymbol, Term } from '../../../terms/term.js';
import { demand, indices, integer, natural } from '../../inference.js';
import { orderKind, type OrderSetting } from '../../order.js';
import { evaluator, positions, symbolFields, symbolTable, type Algebra } from './symbol-table.js';

const MOST_MONOMIALS = 20_000;
const GREATEST_DEGREE = 64;
const GREATEST_FACTOR = 1n << 65_536n;

const witness = v.strictObject({
  kind: v.literal('polynomial'),
  symbols: v.array(
    v.strictObject({
      ...symbolFields,
      constant: integer,
      /** `factors` lists arguments, each as often as its exponent says. */
      monomials: v.array(v.strictObject({ coefficient: natural, factors: indices })),
    }),
  ),
});
export type PolynomialWitness = v.InferOutput<typeof witness>;
type Entry = PolynomialWitness['symbols'][number];

/** Monomials by a key that is the same for the same variables. */
export type Polynomial = ReadonlyMap<string, { readonly variables: readonly string[]; readonly coefficient: bigint }>;
const CONSTANT = '[]';

/**
 * Polynomials over the natural numbers, compared coefficient by coefficient. A negative value counts as 0; then a lower
 * bound of the left side is compared with an upper bound of the right side. An unlisted symbol adds its arguments.
 * - Only constants are negative, and only if every polynomial is linear.
 * - In a monotone setting no constant is negative, and each argument is a monomial with a positive coefficient.
 */
export const polynomial = orderKind({
  kind: 'polynomial',
  source:
    'C. Fuhs, J. Giesl, A. Middeldorp, P. Schneider-Kamp, R. Thiemann and H. Zankl. SAT solving for termination analysis with polynomial interpretations. SAT 2007.',
  higherOrder: false,
  witness,
  check: checkPolynomial,
});

export function checkPolynomial({ symbols }: PolynomialWitness, { monotone }: OrderSetting): Algebra {
  const isLinear = symbols.every(({ monomials }) => monomials.every(({ factors }) => factors.length === 1));
  for (const entry of symbols) {
    const { name, arity, constant, monomials } = entry;
    const isMonomial = (factors: number[]): boolean => factors.length > 0 && factors.every((i) => i < arity);
    demand(
      monomials.every(({ factors }) => isMonomial(factors)),
      `a monomial of ${name} is not a product of its arguments`,
    );
    demand(constant >= 0 || isLinear, 'a negative constant needs linear polynomials');
    demand(
      !monotone || (constant >= 0 && arity <= monomials.length && positions(arity).every((i) => isStrictIn(entry, i))),
      `the interpretation of ${name} is not strictly monotone`,
    );
  }
  const { entryOf, lower, upper } = polynomialBounds(symbols);
  const exceeds = (left: Term, right: Term, gap: bigint): boolean => {
    const [large, small] = [lower(left), upper(right)];
    return (
      coefficientOf(large, CONSTANT) >= coefficientOf(small, CONSTANT) + gap &&
      [...small].every(([key, { coefficient }]) => coefficientOf(large, key) >= coefficient)
    );
  };
  return {
    weak: (left, right) => exceeds(left, right, 0n),
    strict: (left, right) => exceeds(left, right, 1n),
    regards: (symbol, i) => entryOf(symbol).monomials.some((m) => m.coefficient > 0 && m.factors.includes(i)),
    isStrictIn: (symbol, i) => isStrictIn(entryOf(symbol), i),
    admitsProjections: true,
  };
}

export function polynomialBounds(
  symbols: readonly Entry[],
): { entryOf(symbol: FunctionSymbol): Entry } & Record<'lower' | 'upper', (term: Term) => Polynomial> {
  const entryOf = symbolTable(symbols, (name, arity) => ({
    name,
    arity,
    constant: 0,
    monomials: positions(arity).map((i) => ({ coefficient: 1, factors: [i] })),
  }));
  const bound = (isUpper: boolean): ((term: Term) => Polynomial) =>
    evaluator<Polynomial>(
      (name) => collect([{ variables: [name], coefficient: 1n }]),
      (symbol, args) => {
        const { constant, monomials } = entryOf(symbol);
        const products = monomials.map(({ coefficient, factors }) =>
          factors.reduce((product, i) => times(product, args[i]!), constantPolynomial(coefficient)),
        );
        const sum = collect([constantPolynomial(constant), ...products].flatMap((part) => [...part.values()]));
        if (coefficientOf(sum, CONSTANT) < 0n && (isUpper || sum.size === 1)) sum.delete(CONSTANT);
        return sum;
      },
    );
  const upper = bound(true);
  return { entryOf, upper, lower: symbols.some(({ constant }) => constant < 0) ? bound(false) : upper };
}

function isStrictIn({ constant, monomials }: Entry, index: number): boolean {
  return constant >= 0 && monomials.some((m) => m.coefficient > 0 && m.factors.every((i) => i === index));
}

function coefficientOf(value: Polynomial, key: string): bigint {
  return value.get(key)?.coefficient ?? 0n;
}

function constantPolynomial(value: number): Polynomial {
  return collect([{ variables: [], coefficient: BigInt(value) }]);
}

function times(a: Polynomial, b: Polynomial): Polynomial {
  demand(a.size * b.size <= MOST_MONOMIALS, 'a polynomial grows too large');
  return collect(
    [...a.values()].flatMap((x) =>
      [...b.values()].map((y) => {
        const [variables, coefficient] = [[...x.variables, ...y.variables].toSorted(), x.coefficient * y.coefficient];
        demand(variables.length <= GREATEST_DEGREE && coefficient < GREATEST_FACTOR, 'a polynomial grows too large');
        return { variables, coefficient };
      }),
    ),
  );
}

function collect<Monomial extends { variables: readonly string[]; coefficient: bigint }>(
  monomials: readonly Monomial[],
): Map<string, Monomial> {
  const sum = new Map<string, Monomial>();
  for (const monomial of monomials) {
    const key = JSON.stringify(monomial.variables);
    const coefficient = coefficientOf(sum, key) + monomial.coefficient;
    if (coefficient === 0n) sum.delete(key);
    else sum.set(key, { ...monomial, coefficient });
  }
  return sum;
}

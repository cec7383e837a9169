import * as v from 'valibot';
import { demand, integer, natural } from '../../inference.js';
import { orderKind, type OrderSetting } from '../../order.js';
import { demandPieces, exceeds, maximumOf, variablePiece, type LinearPiece } from './pieces.js';
import { evaluator, positions, symbolFields, symbolTable, type Algebra, type Evaluation } from './symbol-table.js';

const witness = v.strictObject({
  kind: v.literal('max-polynomial'),
  symbols: v.array(
    v.strictObject({
      ...symbolFields,
      pieces: v.array(v.strictObject({ constant: integer, coefficients: v.array(natural) })),
    }),
  ),
});
export type MaxPolynomialWitness = v.InferOutput<typeof witness>;
type Entry = MaxPolynomialWitness['symbols'][number];

/**
 * Each symbol is the maximum of 0 and some linear polynomials, its pieces, over the natural numbers. So is each term,
 * and each piece of the right side must lie below one piece of the left side. An unlisted symbol adds its arguments.
 * - Only constants are negative.
 * - In a monotone setting, some constant of each symbol is not negative and every piece has every argument.
 */
export const maxPolynomial = orderKind({
  kind: 'max-polynomial',
  source:
    'C. Fuhs, J. Giesl, A. Middeldorp, P. Schneider-Kamp, R. Thiemann and H. Zankl. Maximal termination. RTA 2008.',
  higherOrder: false,
  witness,
  check: checkMaxPolynomial,
});

export function checkMaxPolynomial({ symbols }: MaxPolynomialWitness, { monotone }: OrderSetting): Algebra {
  for (const entry of symbols) {
    const { name, arity } = entry;
    demandPieces(entry);
    demand(
      !monotone || positions(arity).every((i) => isStrictIn(entry, i)),
      `the interpretation of ${name} is not strictly monotone`,
    );
  }
  const { entryOf, valueOf } = maxPolynomialValues(symbols);
  return {
    weak: (left, right) => exceeds(valueOf(left), valueOf(right), 0n),
    strict: (left, right) => exceeds(valueOf(left), valueOf(right), 1n),
    regards: (symbol, i) => entryOf(symbol).pieces.some(({ coefficients }) => coefficients[i]! > 0),
    isStrictIn: (symbol, i) => isStrictIn(entryOf(symbol), i),
    admitsProjections: true,
  };
}

export function maxPolynomialValues(symbols: readonly Entry[]): Evaluation<Entry, readonly LinearPiece[]> {
  const entryOf = symbolTable(symbols, (name, arity) => ({
    name,
    arity,
    pieces: [{ constant: 0, coefficients: positions(arity).map(() => 1) }],
  }));
  const valueOf = evaluator<readonly LinearPiece[]>(
    (name) => [variablePiece(name)],
    (symbol, args) => maximumOf(entryOf(symbol).pieces, (i) => args[i]!),
  );
  return { entryOf, valueOf };
}

function isStrictIn({ pieces }: Entry, index: number): boolean {
  return pieces.some(({ constant }) => constant >= 0) && pieces.every(({ coefficients }) => coefficients[index]! > 0);
}

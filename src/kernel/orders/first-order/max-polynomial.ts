import * as v from 'valibot';
import type { Term } from '../../../terms/term.js';
import { demand, integer, natural } from '../../inference.js';
import { orderKind, type OrderSetting } from '../../order.js';
import { evaluator, positions, symbolFields, symbolTable, type Algebra, type Evaluation } from './symbol-table.js';

const MOST_PIECES = 2000;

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

export interface LinearPiece {
  readonly constant: bigint;
  readonly coefficients: ReadonlyMap<string, bigint>;
}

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
  const { entryOf, exceeds } = maxPolynomialValues(symbols);
  return {
    weak: (left, right) => exceeds(left, right, 0n),
    strict: (left, right) => exceeds(left, right, 1n),
    regards: (symbol, i) => entryOf(symbol).pieces.some(({ coefficients }) => coefficients[i]! > 0),
    isStrictIn: (symbol, i) => isStrictIn(entryOf(symbol), i),
    admitsProjections: true,
  };
}

export function demandPieces({ name, arity, pieces }: Entry): void {
  demand(
    pieces.length > 0 && pieces.every(({ coefficients }) => coefficients.length === arity),
    `${name} needs a piece, and each piece a coefficient for each argument`,
  );
}

export interface MaxPolynomialValues extends Evaluation<Entry, readonly LinearPiece[]> {
  /** True promises that the left value is always at least the right one plus the gap. */
  exceeds(left: Term, right: Term, gap: bigint): boolean;
}

/** Coefficients may be negative here, as long as what is subtracted has a single piece. */
export function maxPolynomialValues(symbols: readonly Entry[]): MaxPolynomialValues {
  const entryOf = symbolTable(symbols, (name, arity) => ({
    name,
    arity,
    pieces: [{ constant: 0, coefficients: positions(arity).map(() => 1) }],
  }));
  // An argument without a value does no harm where its coefficient is 0.
  const piecesOf = evaluator<readonly LinearPiece[] | undefined>(
    (name) => [{ constant: 0n, coefficients: new Map([[name, 1n]]) }],
    (symbol, args) => {
      const pieces = [constantPiece(0)];
      for (const { constant, coefficients } of entryOf(symbol).pieces) {
        let sums = [constantPiece(constant)];
        for (const [i, factor] of coefficients.entries()) {
          if (factor === 0) continue;
          if (!args[i] || (factor < 0 && args[i].length > 1)) return undefined;
          sums = addMultiple(sums, BigInt(factor), args[i]);
        }
        pieces.splice(-1, 0, ...sums);
        demand(pieces.length <= MOST_PIECES, 'a maximum has too many pieces');
      }
      return maximal(pieces);
    },
  );
  const valueOf = (term: Term): readonly LinearPiece[] => {
    const pieces = piecesOf(term);
    demand(pieces, 'a maximum is subtracted');
    return pieces;
  };
  const exceeds = (left: Term, right: Term, gap: bigint): boolean =>
    valueOf(right).every((small) => valueOf(left).some((large) => covers(large, small, gap)));
  return { entryOf, valueOf, exceeds };
}

function isStrictIn({ pieces }: Entry, index: number): boolean {
  return pieces.some(({ constant }) => constant >= 0) && pieces.every(({ coefficients }) => coefficients[index]! > 0);
}

function constantPiece(value: number): LinearPiece {
  return { constant: BigInt(value), coefficients: new Map() };
}

function addMultiple(sums: readonly LinearPiece[], factor: bigint, summands: readonly LinearPiece[]): LinearPiece[] {
  demand(sums.length * summands.length <= MOST_PIECES, 'a maximum has too many pieces');
  return sums.flatMap((sum) =>
    summands.map((summand) => {
      const coefficients = new Map(sum.coefficients);
      for (const [name, value] of summand.coefficients)
        coefficients.set(name, (coefficients.get(name) ?? 0n) + factor * value);
      return { constant: sum.constant + factor * summand.constant, coefficients };
    }),
  );
}

function covers(large: LinearPiece, small: LinearPiece, gap: bigint): boolean {
  if (large.constant < small.constant + gap) return false;
  for (const [name, value] of small.coefficients) if ((large.coefficients.get(name) ?? 0n) < value) return false;
  for (const [name, value] of large.coefficients) if (value < 0n && !small.coefficients.has(name)) return false;
  return true;
}

function maximal(pieces: readonly LinearPiece[]): LinearPiece[] {
  let kept: LinearPiece[] = [];
  for (const piece of pieces) {
    if (!kept.some((other) => covers(other, piece, 0n)))
      kept = [...kept.filter((other) => !covers(piece, other, 0n)), piece];
  }
  return kept;
}

import { demand } from '../../inference.js';

const MOST_PIECES = 2000;
const NO_VARIABLES: LinearPiece['coefficients'] = new Map();

/** A linear polynomial in the arguments of a symbol. */
export interface PieceWitness {
  readonly constant: number;
  readonly coefficients: readonly number[];
}

/** A linear polynomial in variables that range over the natural numbers. A list of them stands for their maximum. */
export interface LinearPiece {
  readonly constant: bigint;
  readonly coefficients: ReadonlyMap<string, bigint>;
}

export function demandPieces({
  name,
  arity,
  pieces,
}: {
  name: string;
  arity: number;
  pieces: readonly PieceWitness[];
}): void {
  demand(
    pieces.length > 0 && pieces.every(({ coefficients }) => coefficients.length === arity),
    `${name} needs a piece, and each piece a coefficient for each argument`,
  );
}

export function variablePiece(name: string): LinearPiece {
  return { constant: 0n, coefficients: new Map([[name, 1n]]) };
}

/** The maximum of 0 and the pieces, with arguments filled in. One with a negative factor must be a single piece. */
export function maximumOf(
  pieces: readonly PieceWitness[],
  argument: (index: number, factor: number) => readonly LinearPiece[],
): LinearPiece[] {
  const all: LinearPiece[] = [];
  for (const { constant, coefficients } of pieces) {
    let sums = [constantPiece(constant)];
    for (let i = 0; i < coefficients.length; i++) {
      const factor = coefficients[i]!;
      if (factor !== 0) sums = addMultiple(sums, BigInt(factor), argument(i, factor));
    }
    all.push(...sums);
    demand(all.length <= MOST_PIECES, 'a maximum has too many pieces');
  }
  all.push(constantPiece(0));
  return maximal(all);
}

/** True promises that the first maximum is always at least the second plus the gap. */
export function exceeds(larger: readonly LinearPiece[], smaller: readonly LinearPiece[], gap: bigint): boolean {
  return smaller.every((small) => larger.some((large) => covers(large, small, gap)));
}

function constantPiece(value: number): LinearPiece {
  return { constant: BigInt(value), coefficients: NO_VARIABLES };
}

function addMultiple(sums: readonly LinearPiece[], factor: bigint, summands: readonly LinearPiece[]): LinearPiece[] {
  demand(sums.length * summands.length <= MOST_PIECES, 'a maximum has too many pieces');
  return sums.flatMap((sum) =>
    summands.map((summand) => {
      const constant = sum.constant + factor * summand.constant;
      if (factor === 1n && sum.coefficients.size === 0) return { constant, coefficients: summand.coefficients };
      const coefficients = new Map(sum.coefficients);
      for (const [name, value] of summand.coefficients)
        coefficients.set(name, (coefficients.get(name) ?? 0n) + factor * value);
      return { constant, coefficients };
    }),
  );
}

export function covers(large: LinearPiece, small: LinearPiece, gap: bigint): boolean {
  if (large.constant < small.constant + gap) return false;
  for (const [name, value] of small.coefficients) if ((large.coefficients.get(name) ?? 0n) < value) return false;
  for (const [name, value] of large.coefficients) if (value < 0n && !small.coefficients.has(name)) return false;
  return true;
}

function maximal(pieces: readonly LinearPiece[]): LinearPiece[] {
  let kept: LinearPiece[] = [];
  for (const piece of pieces) {
    if (kept.some((other) => covers(other, piece, 0n))) continue;
    kept = kept.filter((other) => !covers(piece, other, 0n));
    kept.push(piece);
  }
  return kept;
}

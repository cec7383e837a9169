import * as v from 'valibot';
import type { Term } from '../../../terms/term.js';
import { demand, natural } from '../../inference.js';
import { orderKind, type OrderSetting } from '../../order.js';
import {
  alignColumns,
  convertMap,
  demandShape,
  GREATEST_DIMENSION,
  linearEvaluator,
  square,
  type Column,
  type Matrix,
  type LinearValue,
  type Semiring,
} from './linear-maps.js';
import { positions, symbolFields, symbolTable, type Algebra, type Evaluation } from './symbol-table.js';

const vector = v.array(natural);
const witness = v.strictObject({
  kind: v.literal('matrix'),
  dimension: v.pipe(natural, v.minValue(1), v.maxValue(GREATEST_DIMENSION)),
  /** Vectors are ordered lexicographically. */
  echelon: v.optional(v.literal(true)),
  symbols: v.array(v.strictObject({ ...symbolFields, constant: vector, matrices: v.array(v.array(vector)) })),
});
export type MatrixWitness = v.InferOutput<typeof witness>;

const NATURALS: Semiring<bigint> = {
  zero: 0n,
  one: 1n,
  sum: (summands) => summands.reduce((a, b) => a + b, 0n),
  times: (a, b) => a * b,
};

/**
 * Linear maps on vectors of natural numbers. A vector decreases if no entry grows, and strictly if the first one
 * shrinks. An unlisted symbol adds its arguments.
 * - In a monotone setting the top left entry of each matrix is positive.
 *
 * Or vectors are ordered lexicographically (T. Saito and N. Hirokawa. Lexicographic combination of reduction pairs).
 * - Each matrix is in column echelon form.
 * - In a monotone setting its diagonal is positive.
 */
export const matrix = orderKind({
  kind: 'matrix',
  source:
    'J. Endrullis, J. Waldmann and H. Zantema. Matrix interpretations for proving termination of term rewriting. JAR 2008.',
  higherOrder: false,
  witness,
  check: checkMatrix,
});

export function checkMatrix(interpretation: MatrixWitness, { monotone }: OrderSetting): Algebra {
  const { dimension, echelon, symbols } = interpretation;
  const isStrict = (rows: Matrix<number>): boolean => positions(echelon ? dimension : 1).every((i) => rows[i]![i]! > 0);
  for (const entry of symbols) {
    demandShape(entry, dimension);
    demand(!echelon || entry.matrices.every(isEchelon), `a matrix of ${entry.name} is not in echelon form`);
    demand(!monotone || entry.matrices.every(isStrict), `the interpretation of ${entry.name} is not strictly monotone`);
  }
  const { entryOf, valueOf } = matrixValues(interpretation);
  const decisive = (column: Column<bigint>): Column<bigint> =>
    echelon ? column.filter(([a, b]) => a !== b).slice(0, 1) : column;
  const decreases = (left: Term, right: Term, strictly: boolean): boolean => {
    const { constant, columns } = alignColumns(valueOf(left), valueOf(right), 0n);
    const [first] = decisive(constant);
    if (strictly && !(first && first[0] > first[1])) return false;
    // Lexicographically, the rows below the first constant that differs do not matter.
    const rows = echelon && first ? constant.indexOf(first) + 1 : dimension;
    return [constant, ...columns].every((column) => decisive(column.slice(0, rows)).every(([a, b]) => a >= b));
  };
  return {
    weak: (left, right) => decreases(left, right, false),
    strict: (left, right) => decreases(left, right, true),
    regards: (symbol, i) => entryOf(symbol).matrices[i]!.some((row) => row.some((entry) => entry > 0)),
    isStrictIn: (symbol, i) => isStrict(entryOf(symbol).matrices[i]!),
    admitsProjections: true,
  };
}

export function matrixValues({
  dimension,
  symbols,
}: MatrixWitness): Evaluation<MatrixWitness['symbols'][number], LinearValue<bigint>> {
  const entryOf = symbolTable(symbols, (name, arity) => ({
    name,
    arity,
    constant: positions(dimension).map(() => 0),
    matrices: positions(arity).map(() => square(dimension, (row, column) => Number(row === column))),
  }));
  return { entryOf, valueOf: linearEvaluator(NATURALS, dimension, (symbol) => convertMap(entryOf(symbol), BigInt)) };
}

/** Each column starts lower than the one before it. */
function isEchelon(rows: Matrix<number>): boolean {
  return rows.every((row, i) =>
    row.every((entry, j) => entry === 0 || j === 0 || rows.slice(0, i).some((above) => above[j - 1]! > 0)),
  );
}

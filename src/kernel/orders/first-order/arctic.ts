import * as v from 'valibot';
import type { Term } from '../../../terms/term.js';
import { demand, integer, natural } from '../../inference.js';
import { orderKind } from '../../order.js';
import {
  alignColumns,
  convertMap,
  demandShape,
  GREATEST_DIMENSION,
  linearEvaluator,
  square,
  type LinearValue,
  type Semiring,
} from './linear-maps.js';
import { positions, symbolFields, symbolTable, type Evaluation } from './symbol-table.js';

/** Null is minus infinity. */
const vector = v.array(v.nullable(integer));
const witness = v.strictObject({
  kind: v.literal('arctic'),
  dimension: v.pipe(natural, v.minValue(1), v.maxValue(GREATEST_DIMENSION)),
  symbols: v.array(v.strictObject({ ...symbolFields, constant: vector, matrices: v.array(v.array(vector)) })),
});
export type ArcticWitness = v.InferOutput<typeof witness>;

const ARCTIC: Semiring<bigint | null> = {
  zero: null,
  one: 0n,
  sum: (summands) => summands.reduce((a, b) => (a === null || (b !== null && b > a) ? b : a), null),
  times: (a, b) => (a === null || b === null ? null : a + b),
};

/**
 * Linear maps over the integers with minus infinity, where the sum is max and the product is +, on vectors whose first
 * entry is a natural number. In a strict decrease every entry shrinks or is minus infinity. An unlisted symbol is the
 * maximum of its arguments and 0.
 * - For each symbol, the first constant or the top left entry of a matrix is at least 0.
 * - The setting is not monotone.
 */
export const arctic = orderKind({
  kind: 'arctic',
  source: 'A. Koprowski and J. Waldmann. Arctic termination ... below zero. RTA 2008.',
  higherOrder: false,
  witness,
  check(interpretation: ArcticWitness, { monotone }) {
    demand(!monotone, 'an arctic interpretation is not strictly monotone');
    for (const entry of interpretation.symbols) {
      demandShape(entry, interpretation.dimension);
      const firsts = [entry.constant[0], ...entry.matrices.map((rows) => rows[0]![0])];
      demand(
        firsts.some((first) => (first ?? -1) >= 0),
        `the first entry of a value of ${entry.name} may be negative`,
      );
    }
    const { entryOf, valueOf } = arcticValues(interpretation);
    const exceeds = (left: Term, right: Term, gap: bigint): boolean => {
      const { constant, columns } = alignColumns(valueOf(left), valueOf(right), null);
      return [constant, ...columns].flat().every(([a, b]) => b === null || (a !== null && a >= b + gap));
    };
    return {
      weak: (left, right) => exceeds(left, right, 0n),
      strict: (left, right) => exceeds(left, right, 1n),
      regards: (symbol, i) => entryOf(symbol).matrices[i]!.some((row) => row.some((entry) => entry !== null)),
      admitsProjections: true,
    };
  },
});

export function arcticValues({
  dimension,
  symbols,
}: ArcticWitness): Evaluation<ArcticWitness['symbols'][number], LinearValue<bigint | null>> {
  const entryOf = symbolTable(symbols, (name, arity) => ({
    name,
    arity,
    constant: positions(dimension).map(() => 0),
    matrices: positions(arity).map(() => square(dimension, (row, column) => (row === column ? 0 : null))),
  }));
  const valueOf = linearEvaluator(ARCTIC, dimension, (symbol) =>
    convertMap(entryOf(symbol), (entry) => (entry === null ? null : BigInt(entry))),
  );
  return { entryOf, valueOf };
}

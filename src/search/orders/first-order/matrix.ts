import type { OrderSetting } from '../../../kernel/order.js';
import {
  alignColumns,
  convertMap,
  linearEvaluator,
  square,
  type Column,
  type Semiring,
} from '../../../kernel/orders/first-order/linear-maps.js';
import { positions } from '../../../kernel/orders/first-order/symbol-table.js';
import type { Constraints, Formula, Numeric } from '../../../solver/constraints.js';
import { inTurn, Unknowns, type AlgebraEncoding, type Comparison } from './unknowns.js';

export interface MatrixShape {
  readonly dim: number;
  readonly coef: number;
  readonly const: number;
  readonly echelon?: boolean;
}

export function encodeMatrix(c: Constraints, { monotone }: OrderSetting, shape: MatrixShape): AlgebraEncoding {
  const { dim: dimension, echelon } = shape;
  const ring: Semiring<Numeric> = {
    zero: c.constant(0),
    one: c.constant(1),
    sum: (summands) => c.sum(summands),
    times: (a, b) => c.mul(a, b),
  };
  const isPositive = (entry: Numeric): Formula => c.geq(entry, ring.one);
  const decisiveRows = positions(echelon ? dimension : 1);
  const unknownMatrix = (): Numeric[][] => {
    const rows = square(dimension, (i, j) =>
      echelon && j > i ? ring.zero : c.int(+(monotone && i === j && i < decisiveRows.length), shape.coef),
    );
    for (const [i, row] of echelon ? rows.entries() : []) {
      for (let j = 1; j <= i; j++)
        c.assert(c.implies(isPositive(row[j]!), c.or(rows.slice(0, i).map((above) => isPositive(above[j - 1]!)))));
    }
    return rows;
  };
  const unknowns = new Unknowns((arity) => ({
    constant: positions(dimension).map(() => c.int(0, shape.const)),
    matrices: positions(arity).map(unknownMatrix),
  }));
  const valueOf = linearEvaluator(ring, dimension, (symbol) => unknowns.of(symbol));
  const compareColumn = (column: Column<Numeric>): Comparison => {
    const entries = column.map(([a, b]) => ({ weak: c.geq(a, b), strict: c.gt(a, b) }));
    return echelon ? inTurn(c, entries) : { weak: c.and(entries.map(({ weak }) => weak)), strict: entries[0]!.strict };
  };

  return {
    regards: (symbol, index) => c.or(unknowns.of(symbol).matrices[index]!.flat().map(isPositive)),
    isStrictIn: (symbol, index) =>
      c.and(decisiveRows.map((i) => isPositive(unknowns.of(symbol).matrices[index]![i]![i]!))),
    compare(left, right) {
      const { constant, columns } = alignColumns(valueOf(left), valueOf(right), ring.zero);
      const upTo = (rows: number): Comparison => {
        const weak = c.and([constant, ...columns].map((column) => compareColumn(column.slice(0, rows)).weak));
        return { weak, strict: c.and([weak, compareColumn(constant.slice(0, rows)).strict]) };
      };
      if (!echelon) return upTo(dimension);
      const strict = c.or(decisiveRows.map((row) => upTo(row + 1).strict));
      return { weak: c.or([strict, upTo(dimension).weak]), strict };
    },
    decode: (model) => ({
      kind: 'matrix',
      dimension,
      ...(echelon && { echelon }),
      symbols: unknowns.decode((map) => convertMap(map, model.int)),
    }),
  };
}

import type { OrderSetting } from '../../../../kernel/order.js';
import { arcticValues, type arctic } from '../../../../kernel/orders/first-order/arctic.js';
import { intervalValues, type interval } from '../../../../kernel/orders/first-order/interval.js';
import type { LinearValue } from '../../../../kernel/orders/first-order/linear-maps.js';
import { matrixValues, type matrix } from '../../../../kernel/orders/first-order/matrix.js';
import { maxPolynomialValues, type maxPolynomial } from '../../../../kernel/orders/first-order/max-polynomial.js';
import { generalCall } from '../../../../kernel/orders/first-order/path-order.js';
import type { LinearPiece } from '../../../../kernel/orders/first-order/pieces.js';
import { polynomialBounds, type polynomial } from '../../../../kernel/orders/first-order/polynomial.js';
import { rationalValues, type Fraction, type rational } from '../../../../kernel/orders/first-order/rational.js';
import { positions } from '../../../../kernel/orders/first-order/symbol-table.js';
import { symbolsIn } from '../../../../terms/subterms.js';
import { sidesOf } from '../../../../terms/system.js';
import type { FunctionSymbol, Term } from '../../../../terms/term.js';
import { arityOf } from '../../../../terms/types.js';
import type { OrderDescribers, OrderDescription } from '../../describer.js';
import { call, infix, name, paragraph, table, type Block, type Expression } from '../../../document/document.js';

type Algebras = [
  typeof polynomial,
  typeof maxPolynomial,
  typeof matrix,
  typeof arctic,
  typeof interval,
  typeof rational,
];
type Naming = (variable: string) => Expression;
/** A coefficient and its factors. */
type Monomial = readonly [bigint, readonly Expression[]];

export const algebraDescribers: OrderDescribers<Algebras> = {
  polynomial({ symbols }, setting) {
    const { entryOf, upper } = polynomialBounds(symbols);
    const entries = symbolsOf(setting).map(entryOf);
    const isLinear = entries.every(({ monomials }) => monomials.every(({ factors }) => factors.length === 1));
    const title = isLinear ? 'a linear polynomial interpretation' : 'a polynomial interpretation';
    if (entries.every(({ constant }) => constant >= 0)) {
      return interpretation(title, [], setting, (term, naming) =>
        sumOf([...upper(term).values()].map(({ coefficient, variables }) => [coefficient, variables.map(naming)])),
      );
    }
    const definition = (symbol: FunctionSymbol): Expression => {
      const { constant, monomials } = entryOf(symbol);
      const summands = monomials.map((m): Monomial => [BigInt(m.coefficient), m.factors.map(argument)]);
      const sum = sumOf([...summands, [BigInt(constant), []]]);
      return constant < 0 ? maximumOf([0, sum]) : sum;
    };
    return { title: `${title} with negative constants`, blocks: [definitions(setting, definition)] };
  },
  'max-polynomial'({ symbols }, setting) {
    const { valueOf: piecesOf } = maxPolynomialValues(symbols);
    return interpretation('an interpretation with maxima and sums', [], setting, (term, naming) =>
      maximumOfPieces(piecesOf(term), naming),
    );
  },
  interval({ symbols }, setting) {
    const { valueOf } = intervalValues(symbols);
    const legend =
      'A value x is a pair (lo(x), hi(x)) of natural numbers. It decreases if lo does not shrink and hi does not grow, and strictly if hi also shrinks.';
    return interpretation('an interpretation by intervals', [paragraph(legend)], setting, (term, naming) => {
      const end: Naming = (variable) => call(name(variable.startsWith('+') ? 'hi' : 'lo'), [naming(variable.slice(1))]);
      const { lower, upper } = valueOf(term);
      return { kind: 'tuple', items: [maximumOfPieces([lower], end), maximumOfPieces(upper, end)] };
    });
  },
  rational({ delta, symbols }, setting) {
    const { valueOf } = rationalValues(symbols);
    const legend = `A strict decrease is one by at least ${delta.join('/')}.`;
    return interpretation(
      'a linear interpretation over the rationals',
      [paragraph(legend)],
      setting,
      (term, naming) => {
        const { constant, matrices } = valueOf(term);
        const summands = [...matrices].flatMap(([variable, rows]) => multiple(rows[0]![0]!, [naming(variable)]));
        summands.push(...multiple(constant[0]!, []));
        return summands.length === 0 ? 0 : infix('+', summands);
      },
    );
  },
  matrix(witness, setting) {
    const { valueOf } = matrixValues(witness);
    const legend = witness.echelon
      ? 'The matrices are in echelon form, and vectors are compared lexicographically (T. Saito and N. Hirokawa. Lexicographic combination of reduction pairs. CADE 2025).'
      : 'A vector decreases if no entry grows, and strictly if the first entry also shrinks.';
    const title = `a matrix interpretation of dimension ${witness.dimension}`;
    return interpretation(title, [paragraph(legend)], setting, (term, naming) => linear(valueOf(term), 0n, naming));
  },
  arctic(witness, setting) {
    const { valueOf } = arcticValues(witness);
    const legend =
      'On entries, the sum is the maximum and the product is addition. In a strict decrease every finite entry shrinks.';
    const title = `an arctic interpretation of dimension ${witness.dimension}`;
    return interpretation(title, [paragraph(legend)], setting, (term, naming) => linear(valueOf(term), null, naming));
  },
};

export function symbolsOf({ rules }: OrderSetting): FunctionSymbol[] {
  return [...symbolsIn(sidesOf(rules)).values()];
}

export function argument(index: number): Expression {
  return name('x', index + 1);
}

export function parametersOf(arity: number): Expression[] {
  return positions(arity).map(argument);
}

function interpretation(
  title: string,
  legend: readonly Block[],
  setting: OrderSetting,
  valueOf: (term: Term, naming: Naming) => Expression,
): OrderDescription {
  const definition = (symbol: FunctionSymbol): Expression =>
    valueOf(generalCall(symbol), (variable) => name('x', variable.slice(1)));
  return {
    title,
    blocks: [...legend, definitions(setting, definition)],
    value: (term) => valueOf(term, (variable) => name(variable)),
  };
}

function definitions(setting: OrderSetting, definition: (symbol: FunctionSymbol) => Expression): Block {
  return table(
    symbolsOf(setting).map((symbol) => [
      { math: call({ kind: 'value', of: name(symbol.name) }, parametersOf(arityOf(symbol))) },
      '=',
      { math: definition(symbol) },
    ]),
  );
}

function sumOf(monomials: readonly Monomial[]): Expression {
  const added: Expression[] = [];
  const subtracted: Expression[] = [];
  for (const [factor, rest] of monomials.toSorted((a, b) => b[1].length - a[1].length)) {
    const size = factor < 0n ? -factor : factor;
    if (size > 0n)
      (factor > 0n ? added : subtracted).push(infix('*', size === 1n && rest.length > 0 ? rest : [size, ...rest]));
  }
  return infix('-', [added.length === 0 ? 0 : infix('+', added), ...subtracted]);
}

/** No summand for 0, and else one. */
function multiple([numerator, denominator]: Fraction, factors: readonly Expression[]): Expression[] {
  if (numerator === 0n) return [];
  if (denominator === 1n) return [sumOf([[numerator, factors]])];
  return [infix('*', [name(`${numerator}/${denominator}`), ...factors])];
}

function maximumOfPieces(pieces: readonly LinearPiece[], naming: Naming): Expression {
  return maximumOf(
    pieces.map(({ constant, coefficients }) => {
      const monomials: Monomial[] = [];
      coefficients.forEach((factor, x) => monomials.push([factor, [naming(x)]]));
      monomials.push([constant, []]);
      return sumOf(monomials);
    }),
  );
}

function maximumOf(options: readonly Expression[]): Expression {
  return options.length === 1 ? options[0]! : call(name('max'), options);
}

function linear(value: LinearValue<bigint | null>, zero: bigint | null, naming: Naming): Expression {
  const matrixOf = (rows: readonly (readonly (bigint | null)[])[]): Expression => ({
    kind: 'matrix',
    rows: rows.map((row) => row.map((entry) => entry ?? { kind: 'minus-infinity' })),
  });
  const summands = [...value.matrices]
    .filter(([, rows]) => rows.flat().some((entry) => entry !== zero))
    .map(([variable, rows]) => infix('*', [matrixOf(rows), naming(variable)]));
  if (summands.length === 0 || value.constant.some((entry) => entry !== zero))
    summands.push(matrixOf(value.constant.map((entry) => [entry])));
  return infix('+', summands);
}

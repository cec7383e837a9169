import * as v from 'valibot';
import type { OrderSetting } from '../../order.js';
import { checkMatrix, matrix, type MatrixWitness } from './matrix.js';
import { checkMaxPolynomial, maxPolynomial, type MaxPolynomialWitness } from './max-polynomial.js';
import { checkPolynomial, polynomial, type PolynomialWitness } from './polynomial.js';
import type { Algebra } from './symbol-table.js';

/** The interpretations that other orders build on. */
export type AlgebraWitness = PolynomialWitness | MaxPolynomialWitness | MatrixWitness;

export const algebraWitness = v.union([polynomial.witness, maxPolynomial.witness, matrix.witness]);

export function checkAlgebra(witness: AlgebraWitness, setting: OrderSetting): Algebra {
  if (witness.kind === 'polynomial') return checkPolynomial(witness, setting);
  return witness.kind === 'matrix' ? checkMatrix(witness, setting) : checkMaxPolynomial(witness, setting);
}

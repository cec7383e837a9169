import type { Method } from '../method.js';
import { nijnPolynomialMethod } from './polynomials.js';

export const nijnMethods: readonly Method[] = [nijnPolynomialMethod];

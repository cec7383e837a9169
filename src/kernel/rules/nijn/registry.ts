import { nijnPolynomials } from './polynomial-removal.js';

export const nijnRules = [nijnPolynomials] as const;

import type { Rule, Signature } from '../../../terms/system.js';

/** The question whether there is no infinite chain of dynamic dependency pairs. */
export interface DynamicProblem {
  readonly kind: 'dynamic';
  readonly symbols: Signature;
  readonly pairs: readonly Rule[];
  readonly rules: readonly Rule[];
}

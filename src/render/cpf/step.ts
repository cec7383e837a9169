import type { Problem } from '../../kernel/problem.js';
import type { Step } from '../../kernel/rules/registry.js';
import type { Writer, Xml } from './xml.js';

/** A checked step of a termination proof, with the means to write what follows it. */
export interface ExportedStep<Given extends Problem, Witness> {
  readonly problem: Given;
  readonly witness: Witness;
  readonly subproblems: readonly Problem[];
  readonly writer: Writer;
  /** The proof of a subproblem. Where the kernel left none, the proof that nothing is left of a problem of that kind. */
  next(kind: 'system' | 'pairs', options?: { readonly index?: number; readonly writer?: Writer }): Xml;
}

/** The CPF element for each rule that CeTA has. */
export type StepWriters<Given extends Problem> = {
  readonly [One in Step as One['rule']]?: (step: ExportedStep<Given, One['witness']>) => Xml;
};

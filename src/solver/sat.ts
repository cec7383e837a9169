import { BitBlaster } from './bits.js';
import type { Builder } from './builder.js';
import { Cdcl } from './cdcl.js';
import { modelOf, type Formula, type Model } from './expressions.js';
import type { Task } from './task.js';

/** Turns formulas into clauses, each in the polarity in which it is used, and solves them. */
export class SatEncoding {
  private readonly solver = new Cdcl();
  private readonly variables: (number | undefined)[] = [];
  private readonly defined = new Set<Formula>();
  private readonly undefinedYet: Formula[] = [];
  private readonly facts: Formula[] = [];
  private readonly blaster: BitBlaster;

  constructor(private readonly builder: Builder) {
    this.blaster = new BitBlaster(builder, (formula) => this.facts.push(formula));
  }

  *solve(newFacts: readonly Formula[], assumptions: readonly Formula[]): Task<Model | undefined> {
    for (const fact of newFacts.toReversed()) this.facts.push(fact);
    const assumed = assumptions.map((formula) => this.literal(formula));
    for (let steps = 1; this.facts.length + this.undefinedYet.length > 0; steps++) {
      const formula = this.undefinedYet.pop();
      if (formula === undefined) this.require(this.facts.pop()!, []);
      else this.require(formula, [this.literal(formula) ^ 1]);
      if (steps % 1000 === 0) yield 1500;
    }
    if (!(yield* this.solver.solve(assumed))) return undefined;
    const truths = this.variables.map((literal) => literal !== undefined && this.solver.isTrue(literal));
    const isTrue = (node: number): boolean => truths[node] ?? false;
    return modelOf(this.builder.nodes, isTrue, (variable) => this.blaster.valueOf(variable, (bit) => isTrue(bit >> 1)));
  }

  /** A literal that implies the formula. */
  private literal(formula: Formula): number {
    while (this.variables.length <= formula >> 1) this.variables.push(undefined);
    if (this.builder.nodes[formula >> 1]!.kind !== 'variable' && !this.defined.has(formula)) {
      this.defined.add(formula);
      this.undefinedYet.push(formula);
    }
    return (this.variables[formula >> 1] ??= this.solver.newVariable()) ^ (formula & 1);
  }

  /** Clauses that say: one of the `unless` literals is true, or the formula is. */
  private require(formula: Formula, unless: readonly number[]): void {
    const node = this.builder.nodes[formula >> 1]!;
    const negation = formula & 1;
    const clause = (parts: readonly Formula[]): void =>
      this.solver.addClause([...unless, ...parts.map((part) => this.literal(part))]);
    if (node.kind === 'variable') clause([formula]);
    else if (node.kind === 'geq') this.require(this.blaster.geq(node.left, node.right) ^ negation, unless);
    else if (node.kind === 'ite') {
      clause([node.parts[0] ^ 1, node.parts[1] ^ negation]);
      clause([node.parts[0], node.parts[2] ^ negation]);
    } else if (negation) clause(node.parts.map((part) => part ^ 1));
    else if (unless.length === 0) for (const part of node.parts) this.facts.push(part);
    else for (const part of node.parts) clause([part]);
  }
}

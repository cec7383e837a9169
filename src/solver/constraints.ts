import { Builder } from './builder.js';
import { FALSE, type Formula, type Model } from './expressions.js';
import { SatEncoding } from './sat.js';
import { solveWithZ3 } from './smt.js';
import { metered, type Task } from './task.js';
import type { Z3Backend } from './z3.js';

export { TooLarge } from './task.js';
export { FALSE, TRUE, type Formula, type Model, type Numeric } from './expressions.js';

const LEAST_BUDGET_FOR_WISHES = 5000;

export interface SolveOptions {
  readonly backend: 'sat' | 'z3';
  readonly z3?: Z3Backend | undefined;
  /** Hold for this query only. */
  readonly assumptions?: readonly Formula[];
  /** Formulas of which the model should satisfy many, as far as that takes little more work. */
  readonly wishes?: readonly Formula[];
  /** Of the wishes that a model leaves open, by their indices, those that are still worth some work. By default, all. */
  readonly worthwhile?: ((open: readonly number[]) => readonly number[]) | undefined;
  /** Called once a model is certain, before the wishes are pursued. */
  readonly onModel?: (() => void) | undefined;
}

/** Formulas over booleans and bounded integers. More can be asserted after solving. */
export class Constraints extends Builder {
  private readonly facts: Formula[] = [];
  private encoding: SatEncoding | undefined;
  private encoded = 0;

  assert(formula: Formula): void {
    this.facts.push(formula);
  }

  /** Undefined if there is no model, or z3 gave up. Where z3 cannot load or crashes, the other back end takes over. */
  *solve({ backend, z3, assumptions = [], wishes = [], worthwhile, onModel }: SolveOptions): Task<Model | undefined> {
    if (backend === 'z3' && z3) {
      const model = yield* solveWithZ3(z3, this.expressions, [...this.facts, ...assumptions]);
      if (model !== 'failed') return model;
    }
    const meter = { spent: 0, budget: Infinity };
    let best = yield* metered(this.solveInProcess(assumptions), meter);
    if (best) onModel?.();
    // A wish that is granted saves the caller a query, and a large query is costly to follow up.
    const budget = Math.min(meter.spent, this.effort) + this.effort / 4 + LEAST_BUDGET_FOR_WISHES;
    for (let model = best; model;) {
      const denied = [...wishes.keys()].filter((i) => !model!.bool(wishes[i]!));
      const open = (worthwhile?.(denied) ?? denied).map((i) => wishes[i]!);
      const granted = wishes.filter(model.bool);
      best = model;
      model = yield* metered(this.solveInProcess([...assumptions, ...granted, this.or(open)], open), {
        spent: 0,
        budget,
      });
    }
    return best;
  }

  private *solveInProcess(assumptions: readonly Formula[], hopes: readonly Formula[] = []): Task<Model | undefined> {
    if (assumptions.includes(FALSE)) return undefined;
    const newFacts = this.facts.slice(this.encoded);
    this.encoded = this.facts.length;
    return yield* (this.encoding ??= new SatEncoding(this.expressions)).solve(newFacts, assumptions, hopes);
  }
}

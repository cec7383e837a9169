import { AND, Expressions, FALSE, ITE, TRUE, VARIABLE, type Formula } from './expressions.js';
import { TooLarge } from './task.js';
import { IntStack } from './trail.js';

const MOST_NODES = 2_000_000;
const MOST_STEPS = 20 * MOST_NODES;
const STEPS_PER_MICROSECOND = 3;

/** Builds propositional formulas, simplified and shared. */
export class FormulaBuilder {
  protected readonly expressions = new Expressions();
  protected steps = 0;
  private readonly conjuncts = new IntStack();

  /** Roughly the microseconds that building has taken. */
  get effort(): number {
    return this.steps / STEPS_PER_MICROSECOND;
  }

  bool(): Formula {
    this.expressions.nodes.write(VARIABLE);
    return this.formula(this.expressions.nodes.append());
  }

  not(formula: Formula): Formula {
    return formula ^ 1;
  }

  and(formulas: readonly Formula[]): Formula {
    return this.conjunction(formulas, 0);
  }

  or(formulas: readonly Formula[]): Formula {
    return this.conjunction(formulas, 1) ^ 1;
  }

  implies(premise: Formula, conclusion: Formula): Formula {
    return this.both(premise, conclusion ^ 1) ^ 1;
  }

  iff(a: Formula, b: Formula): Formula {
    return a < b ? this.ite(a, b, b ^ 1) : this.ite(b, a, a ^ 1);
  }

  ite(condition: Formula, then: Formula, otherwise: Formula): Formula {
    if (condition & 1) return this.ite(condition ^ 1, otherwise, then);
    if (condition === TRUE || then === otherwise) return then;
    if (then === TRUE || then === condition) return this.both(condition ^ 1, otherwise ^ 1) ^ 1;
    if (then === FALSE || then === (condition ^ 1)) return this.both(condition ^ 1, otherwise);
    if (otherwise === TRUE || otherwise === (condition ^ 1)) return this.implies(condition, then);
    if (otherwise === FALSE || otherwise === condition) return this.both(condition, then);
    if (then & 1) return this.ite(condition, then ^ 1, otherwise ^ 1) ^ 1;
    const { nodes } = this.expressions;
    for (const item of [ITE, condition, then, otherwise]) nodes.write(item);
    return this.formula(nodes.intern());
  }

  atMostOne(formulas: readonly Formula[]): Formula {
    let earlier = FALSE;
    const exclusions = formulas.map((formula) => {
      const exclusion = this.both(earlier, formula) ^ 1;
      earlier = this.or([earlier, formula]);
      return exclusion;
    });
    return this.and(exclusions);
  }

  exactlyOne(formulas: readonly Formula[]): Formula {
    return this.both(this.or(formulas), this.atMostOne(formulas));
  }

  protected both(a: Formula, b: Formula): Formula {
    if (a > b) return this.both(b, a);
    if (a === TRUE || a === b) return b;
    return a === FALSE || a === (b ^ 1) ? FALSE : this.binary(AND, a, b);
  }

  protected binary(kind: number, a: number, b: number): Formula {
    const { nodes } = this.expressions;
    nodes.write(kind);
    nodes.write(a);
    nodes.write(b);
    return this.formula(nodes.intern());
  }

  /** Counts the building of something with this index. */
  protected count(index: number, steps: number): void {
    if (index >= MOST_NODES || (this.steps += steps) >= MOST_STEPS) throw new TooLarge('the query is too large');
  }

  private formula(node: number): Formula {
    this.count(node, 2);
    return 2 * node;
  }

  private conjunction(formulas: readonly Formula[], negation: number): Formula {
    const { conjuncts } = this;
    this.steps++;
    conjuncts.size = 0;
    for (const formula of formulas) {
      if ((formula ^ negation) === FALSE) return FALSE;
      if ((formula ^ negation) !== TRUE) conjuncts.push(formula ^ negation);
    }
    const { items, size } = conjuncts;
    if (size <= 2) return this.both(size > 0 ? items[0]! : TRUE, size > 1 ? items[1]! : TRUE);
    sortStart(items, size);
    let kept = 1;
    for (let i = 1; i < size; i++) {
      if (items[i] === (items[kept - 1]! ^ 1)) return FALSE;
      if (items[i] !== items[kept - 1]) items[kept++] = items[i]!;
    }
    if (kept === 1) return items[0]!;
    const { nodes } = this.expressions;
    nodes.write(AND);
    for (let i = 0; i < kept; i++) nodes.write(items[i]!);
    return this.formula(nodes.intern());
  }
}

function sortStart(items: Int32Array, size: number): void {
  if (size > 16) return void items.subarray(0, size).sort();
  for (let i = 1; i < size; i++) {
    const item = items[i]!;
    let at = i;
    for (; at > 0 && items[at - 1]! > item; at--) items[at] = items[at - 1]!;
    items[at] = item;
  }
}

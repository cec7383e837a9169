import { FALSE, TRUE, type Formula, type FormulaNode, type Numeric, type NumericShape } from './expressions.js';

/** The query would take more memory, or larger numbers, than is sensible. */
export class TooLarge extends Error {}

const MOST_NODES = 2_000_000;

/** Builds formulas and numbers, simplified and shared. */
export class Builder {
  readonly nodes: FormulaNode[] = [{ kind: 'and', parts: [] }];
  private readonly formulas = new Map<string | number, Formula>();
  private readonly numerics = new Map<string | number, Numeric>();

  bool(): Formula {
    return this.node({ kind: 'variable' });
  }

  not(formula: Formula): Formula {
    return formula ^ 1;
  }

  and(formulas: readonly Formula[]): Formula {
    if (formulas.length === 2) return this.both(formulas[0]!, formulas[1]!);
    const parts: Formula[] = [];
    for (const formula of formulas.toSorted((a, b) => a - b)) {
      if (formula === FALSE || (formula === (parts.at(-1) ?? TRUE) + 1 && formula & 1)) return FALSE;
      if (formula !== (parts.at(-1) ?? TRUE)) parts.push(formula);
    }
    if (parts.length <= 2) return this.both(parts[0] ?? TRUE, parts[1] ?? TRUE);
    return this.shared(parts.join(), { kind: 'and', parts });
  }

  or(formulas: readonly Formula[]): Formula {
    return this.and(formulas.map((formula) => formula ^ 1)) ^ 1;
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
    return this.shared(`${condition}?${then}:${otherwise}`, { kind: 'ite', parts: [condition, then, otherwise] });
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

  int(min: number, max: number): Numeric {
    return this.numeric(`v${this.numerics.size}`, min, max, { kind: 'variable' });
  }

  constant(value: number): Numeric {
    return this.numeric(value, value, value, { kind: 'constant' });
  }

  sum(summands: readonly Numeric[]): Numeric {
    const parts = summands.filter(({ kind }) => kind !== 'constant').toSorted((a, b) => a.id - b.id);
    const offset = summands.reduce((total, { kind, min }) => total + (kind === 'constant' ? min : 0), 0);
    if (offset !== 0 || parts.length === 0) parts.push(this.constant(offset));
    if (parts.length === 1) return parts[0]!;
    const total = (bound: 'min' | 'max'): number => parts.reduce((sum, part) => sum + part[bound], 0);
    return this.numeric(parts.map(({ id }) => id).join('+'), total('min'), total('max'), { kind: 'sum', parts });
  }

  mul(a: Numeric, b: Numeric): Numeric {
    if (a.id > b.id) return this.mul(b, a);
    if (a.min === 1 && a.max === 1) return b;
    if (b.min === 1 && b.max === 1) return a;
    const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max].map((corner) => corner + 0);
    return this.numeric(`${a.id}*${b.id}`, Math.min(...corners), Math.max(...corners), { kind: 'mul', parts: [a, b] });
  }

  max(a: Numeric, b: Numeric): Numeric {
    if (a === b || a.min >= b.max) return a;
    if (b.min >= a.max) return b;
    const parts = a.id < b.id ? [a, b] : [b, a];
    const key = parts.map(({ id }) => id).join('^');
    return this.numeric(key, Math.max(a.min, b.min), Math.max(a.max, b.max), { kind: 'max', parts });
  }

  choose(condition: Formula, a: Numeric, b: Numeric): Numeric {
    if (condition === TRUE || a === b) return a;
    if (condition === FALSE) return b;
    const shape = { kind: 'choose', condition, parts: [a, b] } as const;
    return this.numeric(`${condition}?${a.id}:${b.id}`, Math.min(a.min, b.min), Math.max(a.max, b.max), shape);
  }

  geq(left: Numeric, right: Numeric): Formula {
    if (left === right || left.min >= right.max) return TRUE;
    return left.max < right.min ? FALSE : this.shared(`${left.id}>${right.id}`, { kind: 'geq', left, right });
  }

  gt(left: Numeric, right: Numeric): Formula {
    return this.geq(right, left) ^ 1;
  }

  eq(a: Numeric, b: Numeric): Formula {
    return this.both(this.geq(a, b), this.geq(b, a));
  }

  private both(a: Formula, b: Formula): Formula {
    if (a > b) return this.both(b, a);
    if (a === TRUE || a === b) return b;
    return a === FALSE || a === (b ^ 1) ? FALSE : this.shared(a * 2 * MOST_NODES + b, { kind: 'and', parts: [a, b] });
  }

  private shared(key: string | number, node: FormulaNode): Formula {
    let formula = this.formulas.get(key);
    if (formula === undefined) this.formulas.set(key, (formula = this.node(node)));
    return formula;
  }

  private node(node: FormulaNode): Formula {
    if (this.nodes.length >= MOST_NODES) throw new TooLarge('too many formulas');
    return 2 * (this.nodes.push(node) - 1);
  }

  private numeric(key: string | number, min: number, max: number, shape: NumericShape): Numeric {
    if (min === max && shape.kind !== 'constant') return this.constant(min);
    if (!Number.isSafeInteger(max - min) || this.numerics.size >= MOST_NODES) throw new TooLarge('numbers too large');
    let numeric = this.numerics.get(key);
    if (!numeric) this.numerics.set(key, (numeric = { id: this.numerics.size, min, max, ...shape }));
    return numeric;
  }
}

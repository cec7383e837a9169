import {
  FALSE,
  GREATEST_VALUE,
  TRUE,
  type Formula,
  type FormulaNode,
  type Numeric,
  type NumericShape,
} from './expressions.js';

/** The query would take more memory, or larger numbers, than is sensible. */
export class TooLarge extends Error {}

const MOST_NODES = 2_000_000;

/** Builds formulas and numbers, simplified and shared. */
export class Builder {
  readonly nodes: FormulaNode[] = [{ kind: 'and', parts: [] }];
  private readonly formulas = new Map<string | number, Formula>();
  private readonly numerics = new Map<string | number, Numeric>();

  /** Roughly the microseconds that building has taken. */
  get effort(): number {
    return 2 * this.nodes.length + 3 * this.numerics.size;
  }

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
    if (min > max || -min > GREATEST_VALUE || max > GREATEST_VALUE) throw new TooLarge('no such range');
    if (max === min + 1) return this.choose(this.bool(), this.constant(max), this.constant(min));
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

  /** The result has a constant as its first factor, or factors that are not negative. */
  mul(a: Numeric, b: Numeric): Numeric {
    const rank = (factor: Numeric): number => (factor.kind === 'constant' ? -2 : isSwitch(factor) ? -1 : factor.id);
    if (rank(a) > rank(b)) return this.mul(b, a);
    if (a.kind === 'constant') {
      if (a.min === 0 || a.min === 1) return a.min === 0 ? a : b;
      if (isSwitch(b)) return this.choose(b.condition, this.mul(a, b.parts[0]), this.mul(a, b.parts[1]));
    } else if (isSwitch(a)) return this.choose(a.condition, this.mul(a.parts[0], b), this.mul(a.parts[1], b));
    else if (a.min < 0 || b.min < 0) {
      const [signed, other] = a.min < 0 ? [a, b] : [b, a];
      const natural = this.sum([signed, this.constant(-signed.min)]);
      return this.sum([this.mul(natural, other), this.mul(this.constant(signed.min), other)]);
    }
    // Zero times an infinite bound is zero.
    const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max].map((corner) => corner || 0);
    return this.numeric(`${a.id}*${b.id}`, Math.min(...corners), Math.max(...corners), { kind: 'mul', parts: [a, b] });
  }

  max(a: Numeric, b: Numeric): Numeric {
    if (
      isSwitch(a) &&
      isSwitch(b) &&
      a.parts[0] === b.parts[0] &&
      a.parts[1] === b.parts[1] &&
      a.parts[0].min === a.max
    )
      return this.choose(this.or([a.condition, b.condition]), ...a.parts);
    if (a === b || a.min >= b.max) return a;
    if (b.min >= a.max) return b;
    const parts = a.id < b.id ? [a, b] : [b, a];
    const key = parts.map(({ id }) => id).join('^');
    return this.numeric(key, Math.max(a.min, b.min), Math.max(a.max, b.max), { kind: 'max', parts });
  }

  choose(condition: Formula, a: Numeric, b: Numeric): Numeric {
    if (condition === TRUE || a === b) return a;
    if (condition === FALSE) return b;
    if (a.kind === 'choose' && a.parts[1] === b) return this.choose(this.both(condition, a.condition), a.parts[0], b);
    const shape = { kind: 'choose', condition, parts: [a, b] } as const;
    return this.numeric(`${condition}?${a.id}:${b.id}`, Math.min(a.min, b.min), Math.max(a.max, b.max), shape);
  }

  geq(left: Numeric, right: Numeric): Formula {
    if (left === right || left.min >= right.max) return TRUE;
    if (left.max < right.min) return FALSE;
    if (right.kind === 'choose' && left.min >= right.parts[1].max)
      return this.implies(right.condition, this.geq(left, right.parts[0]));
    if (left.kind === 'choose' && left.parts[1].max < right.min)
      return this.both(left.condition, this.geq(left.parts[0], right));
    if (isSwitch(left)) return this.ite(left.condition, this.geq(left.parts[0], right), this.geq(left.parts[1], right));
    if (isSwitch(right))
      return this.ite(right.condition, this.geq(left, right.parts[0]), this.geq(left, right.parts[1]));
    return this.shared(`${left.id}>${right.id}`, { kind: 'geq', left, right });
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
    if (min > GREATEST_VALUE || max < -GREATEST_VALUE || this.numerics.size >= MOST_NODES)
      throw new TooLarge('numbers too large');
    let numeric = this.numerics.get(key);
    if (!numeric) this.numerics.set(key, (numeric = { id: this.numerics.size, min, max, ...shape }));
    return numeric;
  }
}

/** A choice between two constants. */
function isSwitch(numeric: Numeric): numeric is Numeric & { kind: 'choose' } {
  return numeric.kind === 'choose' && numeric.parts[0].kind === 'constant' && numeric.parts[1].kind === 'constant';
}

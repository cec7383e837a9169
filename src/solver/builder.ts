import { FALSE, GEQ, GREATEST_VALUE, TRUE, type Formula, type Numeric } from './expressions.js';
import { FormulaBuilder } from './formula-builder.js';
import { KeyTable } from './key-table.js';
import { TooLarge } from './task.js';

const TAGS = { constant: 0, variable: 1, sum: 2, mul: 3, max: 4, choose: 5 };
const NO_PARTS: readonly Numeric[] = [];

/** Builds bounded integers and their comparisons, simplified and shared. */
export class Builder extends FormulaBuilder {
  private readonly keys = new KeyTable();
  private readonly constants = new Map<number, Numeric>();

  int(min: number, max: number): Numeric {
    if (min > max || -min > GREATEST_VALUE || max > GREATEST_VALUE) throw new TooLarge('no such range');
    if (max === min + 1) return this.choose(this.bool(), this.constant(max), this.constant(min));
    return this.numeric('variable', min, max, NO_PARTS);
  }

  constant(value: number): Numeric {
    let constant = this.constants.get(value);
    if (!constant) this.constants.set(value, (constant = this.numeric('constant', value + 0, value + 0, NO_PARTS)));
    return constant;
  }

  sum(summands: readonly Numeric[]): Numeric {
    const parts: Numeric[] = [];
    let [offset, min, max] = [0, 0, 0];
    this.steps++;
    for (const summand of summands) {
      min += summand.min;
      max += summand.max;
      if (summand.kind === 'constant') offset += summand.min;
      else parts.push(summand);
    }
    if (parts.length > 2 || (parts.length === 2 && parts[0]!.id > parts[1]!.id)) parts.sort((a, b) => a.id - b.id);
    if (offset !== 0 || parts.length === 0) parts.push(this.constant(offset));
    return parts.length === 1 ? parts[0]! : this.numeric('sum', min, max, parts);
  }

  /** A product has a constant as its first factor, or factors that are not negative. */
  mul(a: Numeric, b: Numeric): Numeric {
    if (factorRank(a) > factorRank(b)) return this.mul(b, a);
    if (a.kind === 'constant') {
      if (a.min === 0 || a.min === 1) return a.min === 0 ? a : b;
      if (isSwitch(b)) return this.mulSwitch(b, a);
    } else if (isSwitch(a)) return this.mulSwitch(a, b);
    else if (a.min < 0 || b.min < 0) {
      const [signed, other] = a.min < 0 ? [a, b] : [b, a];
      const natural = this.sum([signed, this.constant(-signed.min)]);
      return this.sum([this.mul(natural, other), this.mul(this.constant(signed.min), other)]);
    }
    // Zero times an infinite bound is zero.
    const [low, high] = [a.min * b.min || 0, a.max * b.max || 0];
    return this.numeric('mul', Math.min(low, high), Math.max(low, high), [a, b]);
  }

  max(a: Numeric, b: Numeric): Numeric {
    if (a === b || a.min >= b.max) return a;
    if (b.min >= a.max) return b;
    if (isSwitch(a) && isSwitch(b) && a.parts.every((part, i) => part === b.parts[i]) && a.parts[0]!.min === a.max)
      return this.choose(this.or([a.condition, b.condition]), a.parts[0]!, a.parts[1]!);
    return this.numeric('max', Math.max(a.min, b.min), Math.max(a.max, b.max), a.id < b.id ? [a, b] : [b, a]);
  }

  choose(condition: Formula, a: Numeric, b: Numeric): Numeric {
    if (condition === TRUE || a === b) return a;
    if (condition === FALSE) return b;
    if (a.kind === 'choose' && a.parts[1] === b) return this.choose(this.both(condition, a.condition), a.parts[0]!, b);
    return this.numeric('choose', Math.min(a.min, b.min), Math.max(a.max, b.max), [a, b], condition);
  }

  geq(left: Numeric, right: Numeric): Formula {
    this.steps++;
    if (left === right || left.min >= right.max) return TRUE;
    if (left.max < right.min) return FALSE;
    if (right.kind === 'choose' && left.min >= right.parts[1]!.max)
      return this.implies(right.condition, this.geq(left, right.parts[0]!));
    if (left.kind === 'choose' && left.parts[1]!.max < right.min)
      return this.both(left.condition, this.geq(left.parts[0]!, right));
    if (isSwitch(left))
      return this.ite(left.condition, this.geq(left.parts[0]!, right), this.geq(left.parts[1]!, right));
    if (isSwitch(right))
      return this.ite(right.condition, this.geq(left, right.parts[0]!), this.geq(left, right.parts[1]!));
    return this.binary(GEQ, left.id, right.id);
  }

  gt(left: Numeric, right: Numeric): Formula {
    return this.geq(right, left) ^ 1;
  }

  eq(a: Numeric, b: Numeric): Formula {
    return this.both(this.geq(a, b), this.geq(b, a));
  }

  private mulSwitch({ condition, parts }: Numeric, factor: Numeric): Numeric {
    return this.choose(condition, this.mul(parts[0]!, factor), this.mul(parts[1]!, factor));
  }

  private numeric(
    kind: Numeric['kind'],
    min: number,
    max: number,
    parts: readonly Numeric[],
    condition = TRUE,
  ): Numeric {
    if (min === max && kind !== 'constant') return this.constant(min);
    if (min > GREATEST_VALUE || max < -GREATEST_VALUE) throw new TooLarge('numbers too large');
    const { keys } = this;
    keys.write(TAGS[kind]);
    keys.write(condition);
    for (const part of parts) keys.write(part.id);
    const id = parts.length === 0 ? keys.append() : keys.intern();
    this.count(id, 4);
    return (this.expressions.numerics[id] ??= { id, min, max, kind, parts, condition });
  }
}

/** A choice between two constants. */
function isSwitch({ kind, parts }: Numeric): boolean {
  return kind === 'choose' && parts[0]!.kind === 'constant' && parts[1]!.kind === 'constant';
}

function factorRank(factor: Numeric): number {
  return factor.kind === 'constant' ? -2 : isSwitch(factor) ? -1 : factor.id;
}

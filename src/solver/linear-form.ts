import type { Numeric } from './expressions.js';

/** Past this, a sum within a sum stays whole, which keeps chains of sums linear in size. */
const MOST_TERMS = 12;
const GREATEST_FACTOR = 1 << 12;

/** A constant plus multiples of numbers that are not taken apart any further. Common summands cancel. */
export class LinearForm {
  readonly terms: Numeric[] = [];
  readonly factors: number[] = [];

  constructor(public offset: number) {}

  add(numeric: Numeric, factor: number, budget = MOST_TERMS): this {
    const { kind, parts } = numeric;
    if (kind === 'constant') this.offset += factor * numeric.min;
    else if (kind === 'sum' && budget > 0) {
      let nested = 0;
      for (const part of parts) nested += +(part.kind === 'sum' || part.kind === 'mul');
      for (const part of parts) this.add(part, factor, Math.floor((budget - parts.length + 1) / (nested || 1)));
    } else if (isMultiple(numeric) && (budget === MOST_TERMS || Math.abs(factor * parts[0]!.min) < GREATEST_FACTOR))
      this.add(parts[1]!, factor * parts[0]!.min, budget - 1);
    else this.addWhole(numeric, factor);
    return this;
  }

  private addWhole(numeric: Numeric, factor: number): void {
    const { terms, factors } = this;
    const at = terms.indexOf(numeric);
    if (at < 0) {
      terms.push(numeric);
      factors.push(factor);
    } else if ((factors[at]! += factor) === 0) {
      terms.splice(at, 1);
      factors.splice(at, 1);
    }
  }
}

export function isMultiple({ kind, parts }: Numeric): boolean {
  return kind === 'mul' && parts[0]!.kind === 'constant';
}

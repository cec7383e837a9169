import { FALSE, TRUE, type Constraints, type Formula, type Model } from '../../../solver/constraints.js';

interface Origin {
  readonly a: Amount;
  readonly b: Amount;
  combine(a: number, b: number): number;
}

/** An unknown natural number. The bits, least significant first, are all set if it does not fit them. */
export interface Amount {
  /** Equal ids mean equal numbers, even beyond the bits. */
  readonly id: number;
  readonly bits: readonly Formula[];
  /** A bound on the number itself. */
  readonly most: number;
  readonly origin?: Origin | undefined;
}

/**
 * Circuits of a fixed width. Nested interpretations multiply their unknowns again and again, so exact circuits grow with
 * the depth of a term. Cutting off commutes with sum and product, and only a comparison has to mind it.
 */
export class SaturatingArithmetic {
  readonly zero: Amount;
  readonly one: Amount;
  private readonly known = new Map<string, Amount>();
  private readonly ceiling: number;

  constructor(
    private readonly constraints: Constraints,
    private readonly width: number,
  ) {
    this.ceiling = 2 ** width - 1;
    this.zero = this.shared('0', 0, () => []);
    this.one = this.shared('1', 1, () => [TRUE]);
  }

  /** From zero up to what that many bits hold. */
  unknown(bits: number): Amount {
    const width = Math.min(bits, this.width);
    if (width === 0) return this.zero;
    return this.shared(`v${this.known.size}`, 2 ** width - 1, () =>
      Array.from({ length: width }, () => this.constraints.bool()),
    );
  }

  /** Exact, even where the bits are cut off. */
  valueOf({ bits, origin }: Amount, model: Model): number {
    if (!origin) return bits.reduce((value, bit, i) => value + (model.bool(bit) ? 2 ** i : 0), 0);
    return origin.combine(this.valueOf(origin.a, model), this.valueOf(origin.b, model));
  }

  add(a: Amount, b: Amount): Amount {
    if (a.id > b.id) return this.add(b, a);
    return a === this.zero
      ? b
      : this.combined('+', { a, b, combine: (x, y) => x + y }, () => this.addBits(a.bits, b.bits));
  }

  multiply(a: Amount, b: Amount): Amount {
    if (a.id > b.id) return this.multiply(b, a);
    if (a === this.zero || a === this.one) return a === this.zero ? a : b;
    const [short, long] = a.bits.length <= b.bits.length ? [a.bits, b.bits] : [b.bits, a.bits];
    const row = (bit: Formula, shift: number): Formula[] => [
      ...new Array<Formula>(shift).fill(FALSE),
      ...long.map((other) => this.constraints.and([bit, other])),
    ];
    return this.combined('*', { a, b, combine: (x, y) => x * y }, () =>
      short.map(row).reduce((x, y) => this.addBits(x, y)),
    );
  }

  max(a: Amount, b: Amount): Amount {
    if (a.id > b.id) return this.max(b, a);
    if (a === b || a === this.zero) return b;
    return this.combined('^', { a, b, combine: Math.max }, () => {
      const first = this.compareBits(a.bits, b.bits, TRUE);
      return Array.from({ length: Math.max(a.bits.length, b.bits.length) }, (_, i) =>
        this.constraints.ite(first, a.bits[i] ?? FALSE, b.bits[i] ?? FALSE),
      );
    });
  }

  /** The number if the condition holds, and otherwise zero. */
  onlyIf(condition: Formula, amount: Amount): Amount {
    if (condition === TRUE) return amount;
    return this.multiply(
      amount,
      this.shared(`?${condition}`, 1, () => [condition]),
    );
  }

  isPositive({ bits }: Amount): Formula {
    return this.constraints.or(bits);
  }

  /** Implies that the numbers themselves compare so. */
  atLeast(a: Amount, b: Amount): Formula {
    if (a === b) return TRUE;
    const { constraints } = this;
    const fits = b.most <= this.ceiling ? TRUE : constraints.not(constraints.and(b.bits));
    return constraints.and([fits, this.compareBits(a.bits, b.bits, TRUE)]);
  }

  above(a: Amount, b: Amount): Formula {
    return a === b ? FALSE : this.compareBits(a.bits, b.bits, FALSE);
  }

  private compareBits(a: readonly Formula[], b: readonly Formula[], ifEqual: Formula): Formula {
    let holds = ifEqual;
    for (let i = 0; i < Math.max(a.length, b.length); i++) {
      holds = this.majority(a[i] ?? FALSE, this.constraints.not(b[i] ?? FALSE), holds);
    }
    return holds;
  }

  private addBits(a: readonly Formula[], b: readonly Formula[]): Formula[] {
    const { constraints } = this;
    let carry = FALSE;
    const bits = Array.from({ length: Math.max(a.length, b.length) }, (_, i) => {
      const [x, y, z] = [a[i] ?? FALSE, b[i] ?? FALSE, carry];
      carry = this.majority(x, y, z);
      return constraints.iff(constraints.iff(x, y), z);
    });
    return [...bits, carry];
  }

  private majority(a: Formula, b: Formula, c: Formula): Formula {
    const { constraints } = this;
    return constraints.ite(c, constraints.or([a, b]), constraints.and([a, b]));
  }

  private combined(sign: string, origin: Origin, circuit: () => readonly Formula[]): Amount {
    const { a, b, combine } = origin;
    return this.shared(`${a.id}${sign}${b.id}`, combine(a.most, b.most), circuit, origin);
  }

  private shared(key: string, most: number, circuit: () => readonly Formula[], origin?: Origin): Amount {
    let amount = this.known.get(key);
    if (!amount) {
      const exact = circuit();
      const overflow = most > this.ceiling ? this.constraints.or(exact.slice(this.width)) : FALSE;
      const width = most > this.ceiling ? this.width : 32 - Math.clz32(most);
      const bits = Array.from({ length: width }, (_, i) => this.constraints.or([exact[i] ?? FALSE, overflow]));
      this.known.set(key, (amount = { id: this.known.size, bits, most, origin }));
    }
    return amount;
  }
}

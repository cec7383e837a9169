import type { Builder } from './builder.js';
import { FALSE, TRUE, type Formula, type Numeric } from './expressions.js';

/** A natural number in binary, least significant bit first. */
type Bits = readonly Formula[];

const widthOf = (value: number): number => (value === 0 ? 0 : value.toString(2).length);

function constantBits(value: number): Bits {
  return Array.from({ length: widthOf(value) }, (_, i) => (Math.floor(value / 2 ** i) % 2 === 1 ? TRUE : FALSE));
}

/** Arithmetic as circuits. A number is its lower bound plus its bits, which are wide enough never to overflow. */
export class BitBlaster {
  private readonly known = new Map<Numeric, Bits>();

  constructor(
    private readonly builder: Builder,
    private readonly assert: (formula: Formula) => void,
  ) {}

  /** The value of a variable, or its lower bound if no constraint mentions it. */
  valueOf(variable: Numeric, isTrue: (bit: Formula) => boolean): number {
    return (this.known.get(variable) ?? []).reduce((value, bit, i) => value + (isTrue(bit) ? 2 ** i : 0), variable.min);
  }

  geq(left: Numeric, right: Numeric): Formula {
    const base = Math.min(left.min, right.min);
    return this.atLeast(this.above(left, base), this.above(right, base));
  }

  private atLeast(a: Bits, b: Bits): Formula {
    let holds = TRUE;
    for (let i = 0; i < Math.max(a.length, b.length); i++)
      holds = this.majority(a[i] ?? FALSE, (b[i] ?? FALSE) ^ 1, holds);
    return holds;
  }

  private majority(a: Formula, b: Formula, c: Formula): Formula {
    const { builder } = this;
    return builder.or([builder.and([a, b]), builder.and([c, builder.or([a, b])])]);
  }

  /** The bits of the number minus `base`; meaningless if that is negative. */
  private above(numeric: Numeric, base: number): Bits {
    const width = widthOf(numeric.max - base);
    const offset = numeric.min - base;
    return this.add(
      this.bits(numeric),
      constantBits(offset < 0 ? offset + 2 ** widthOf(numeric.max - numeric.min) : offset),
      width,
    );
  }

  private add(a: Bits, b: Bits, width: number): Bits {
    let carry = FALSE;
    return Array.from({ length: width }, (_, i) => {
      const [x, y, z] = [a[i] ?? FALSE, b[i] ?? FALSE, carry];
      carry = this.majority(x, y, z);
      return this.builder.iff(this.builder.iff(x, y), z);
    });
  }

  private times(a: Bits, b: Bits, width: number): Bits {
    const shifted = (bit: Formula, by: number): Bits => [
      ...Array(by).fill(FALSE),
      ...b.map((other) => this.builder.and([bit, other])),
    ];
    return a.reduce<Bits>((total, bit, i) => this.add(total, shifted(bit, i), width), []);
  }

  private bits(numeric: Numeric): Bits {
    if (!this.known.has(numeric)) this.known.set(numeric, this.circuit(numeric));
    return this.known.get(numeric)!;
  }

  private circuit(numeric: Numeric): Bits {
    const { builder } = this;
    const width = widthOf(numeric.max - numeric.min);
    if (!('parts' in numeric)) {
      const bits = Array.from({ length: width }, () => builder.bool());
      this.assert(this.atLeast(constantBits(numeric.max - numeric.min), bits));
      return bits;
    }
    const [a, b] = numeric.parts as readonly [Numeric, Numeric];
    if (numeric.kind === 'sum') {
      let range = 0;
      return numeric.parts.reduce<Bits>(
        (sum, part) => this.add(sum, this.bits(part), widthOf((range += part.max - part.min))),
        [],
      );
    }
    if (numeric.kind === 'mul') {
      // Modulo a power of two above the range, negative values need no care.
      const residue = (value: number): Bits => constantBits(((value % 2 ** width) + 2 ** width) % 2 ** width);
      const whole = (factor: Numeric): Bits =>
        this.add(this.bits(factor), residue(factor.min), factor.min < 0 ? width : widthOf(factor.max));
      return this.add(this.times(whole(a), whole(b), width), residue(-numeric.min), width);
    }
    const condition = numeric.kind === 'choose' ? numeric.condition : builder.geq(a, b);
    const [first, second] = [this.above(a, numeric.min), this.above(b, numeric.min)];
    return Array.from({ length: width }, (_, i) => builder.ite(condition, first[i] ?? FALSE, second[i] ?? FALSE));
  }
}

import { Evaluation, type Algebra } from '../../../kernel/orders/higher-order/evaluation.js';
import {
  NormalForms,
  type Atom,
  type Coefficients,
  type Functional,
  type Monomial,
  type Quantity,
  type Sum,
  type Value,
} from '../../../kernel/orders/higher-order/normal-form.js';
import { FALSE, TRUE, type Constraints, type Formula } from '../../../solver/constraints.js';
import type { Term } from '../../../terms/term.js';
import type { Amount, SaturatingArithmetic } from './saturating.js';

const MOST_FACTORS = 3;
const MOST_ALTERNATIVES = 12;
const MOST_WORK = 300_000;

/** Stands for the monomials of too high a degree. Nothing is as large, so its coefficient must vanish. */
const EXCESS: Atom<Amount> = { id: -1, variable: '', component: 0, args: [] };

export class TooMuchWork extends Error {}

/** Arithmetic for one evaluation. It throws `TooMuchWork` beyond the limit. */
export function unknownCoefficients(numbers: SaturatingArithmetic, limit: number): Coefficients<Amount> {
  let work = 0;
  return {
    zero: numbers.zero,
    one: numbers.one,
    add: (a, b) => numbers.add(a, b),
    multiply: (a, b) => numbers.multiply(a, b),
    key: ({ id }) => id,
    spend(amount) {
      if ((work += amount) > limit) throw new TooMuchWork();
    },
  };
}

/** Keeps normal forms small, at the price of giving only a lower or an upper bound. */
class BoundedForms extends NormalForms<Amount> {
  constructor(
    coefficients: Coefficients<Amount>,
    private readonly numbers: SaturatingArithmetic,
    private readonly bound: 'lower' | 'upper',
  ) {
    super(coefficients);
  }

  override max(sums: readonly Sum<Amount>[]): Quantity<Amount> {
    const all = super.max(sums);
    if (all.length <= MOST_ALTERNATIVES) return all;
    if (this.bound === 'lower') return all.slice(0, MOST_ALTERNATIVES);
    const merged = new Map<string, Monomial<Amount>>();
    for (const [key, { coefficient, atoms }] of all.flatMap((sum) => [...sum])) {
      merged.set(key, {
        atoms,
        coefficient: this.numbers.max(coefficient, merged.get(key)?.coefficient ?? coefficient),
      });
    }
    return [merged];
  }

  protected override monomialProduct(m: Monomial<Amount>, n: Monomial<Amount>): Monomial<Amount> {
    const fits = m.atoms.length + n.atoms.length <= MOST_FACTORS && m.atoms[0] !== EXCESS && n.atoms[0] !== EXCESS;
    if (fits) return super.monomialProduct(m, n);
    const { zero } = this.numbers;
    const coefficient = this.bound === 'lower' ? zero : this.numbers.multiply(m.coefficient, n.coefficient);
    return { coefficient, atoms: [EXCESS] };
  }
}

export interface Decrease {
  readonly weak: Formula;
  readonly strict: Formula;
}

/** When the kernel will find one term at least, or above, another. It is never, if the values are too large to encode. */
export function encodeDecrease(
  left: Term,
  right: Term,
  algebra: Algebra<Amount>,
  numbers: SaturatingArithmetic,
  constraints: Constraints,
): Decrease {
  try {
    const comparison = new Comparison(algebra, numbers, constraints);
    return comparison.values(comparison.lower.term(left), comparison.upper.term(right));
  } catch (error) {
    if (error instanceof TooMuchWork) return { weak: FALSE, strict: FALSE };
    throw error;
  }
}

class Comparison {
  readonly lower: Evaluation<Amount>;
  readonly upper: Evaluation<Amount>;
  private readonly knownAtoms = new Map<string, Formula>();
  private unknowns = 0;
  private readonly spend: (work: number) => void;

  constructor(
    algebra: Algebra<Amount>,
    private readonly numbers: SaturatingArithmetic,
    private readonly constraints: Constraints,
  ) {
    const coefficients = unknownCoefficients(numbers, MOST_WORK);
    this.spend = coefficients.spend;
    this.lower = new Evaluation(new BoundedForms(coefficients, numbers, 'lower'), algebra);
    this.upper = new Evaluation(new BoundedForms(coefficients, numbers, 'upper'), algebra);
  }

  values(left: Value<Amount>, right: Value<Amount>): Decrease {
    if ('id' in left) {
      const name = `${this.unknowns++}`;
      return this.values(
        left.apply(this.lower.unknown(name, left.domain)),
        (right as Functional<Amount>).apply(this.upper.unknown(name, left.domain)),
      );
    }
    const { constraints } = this;
    const components = (right as typeof left).map((smaller, i) =>
      smaller.map((sum) => left[i]!.map((larger) => this.sums(larger, sum))),
    );
    const holds = (options: Decrease[][], how: keyof Decrease): Formula =>
      constraints.and(options.map((choices) => constraints.or(choices.map((choice) => choice[how]))));
    const weak = constraints.and(components.map((options) => holds(options, 'weak')));
    return { weak, strict: constraints.and([weak, holds(components[0]!, 'strict')]) };
  }

  private sums(left: Sum<Amount>, right: Sum<Amount>): Decrease {
    const { constraints, numbers } = this;
    this.spend(left.size + right.size);
    const supplies = byVariables(left);
    const weak = constraints.and(
      Array.from(byVariables(right), ([key, demands]) => this.covers(supplies.get(key) ?? [], demands)),
    );
    const constant = (sum: Sum<Amount>): Amount => sum.get('')?.coefficient ?? numbers.zero;
    return { weak, strict: constraints.and([weak, numbers.above(constant(left), constant(right))]) };
  }

  /** The monomials differ in the arguments of their variables only. Each supply is shared out among those below it. */
  private covers(supplies: readonly Monomial<Amount>[], demands: readonly Monomial<Amount>[]): Formula {
    const { constraints, numbers } = this;
    this.spend(10 * supplies.length * (demands.length - 1));
    const total = (amounts: readonly Amount[]): Amount => amounts.reduce((a, b) => numbers.add(a, b), numbers.zero);
    const reaches = supplies.map((supply) => demands.map((demand) => this.products(supply.atoms, demand.atoms)));
    const conditions: Formula[] = [];
    const shares = supplies.map(({ coefficient }, i) => {
      const row = demands.map((demand, j) => {
        if (reaches[i]![j] === FALSE) return numbers.zero;
        const share =
          demands.length === 1 || supplies.length === 1
            ? (supplies.length === 1 ? demand : supplies[i]!).coefficient
            : numbers.unknown(Math.min(coefficient.bits.length, demand.coefficient.bits.length));
        if (demands.length === 1 && supplies.length > 1) return numbers.onlyIf(reaches[i]![j]!, share);
        conditions.push(constraints.implies(numbers.isPositive(share), reaches[i]![j]!));
        return share;
      });
      if (demands.length > 1 || supplies.length === 1) conditions.push(numbers.atLeast(coefficient, total(row)));
      return row;
    });
    const met = demands.map(({ coefficient }, j) => numbers.atLeast(total(shares.map((row) => row[j]!)), coefficient));
    return constraints.and([...conditions, ...met]);
  }

  private products(left: readonly Atom<Amount>[], right: readonly Atom<Amount>[]): Formula {
    return this.constraints.and(left.map((atom, i) => this.atoms(atom, right[i]!)));
  }

  private atoms(left: Atom<Amount>, right: Atom<Amount>): Formula {
    if (left.args.length === 0) return TRUE;
    const key = `${left.id},${right.id}`;
    if (!this.knownAtoms.has(key)) {
      this.knownAtoms.set(key, this.constraints.and(left.args.map((arg, i) => this.values(arg, right.args[i]!).weak)));
    }
    return this.knownAtoms.get(key)!;
  }
}

/** Groups the monomials that may be comparable, and lines up their factors. */
function byVariables(sum: Sum<Amount>): Map<string, Monomial<Amount>[]> {
  const nameOf = ({ variable, component }: Atom<Amount>): string => `${component}:${variable.length}:${variable}`;
  const groups = new Map<string, Monomial<Amount>[]>();
  for (const { coefficient, atoms } of sum.values()) {
    const sorted = atoms.toSorted((a, b) => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)));
    const key = sorted.map(nameOf).join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push({ coefficient, atoms: sorted });
  }
  return groups;
}

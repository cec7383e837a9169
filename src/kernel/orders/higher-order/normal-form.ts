import type { Type } from '../../../terms/types.js';

/** One component of a variable, applied to all its arguments. */
export interface Atom<C> {
  readonly id: number;
  readonly variable: string;
  readonly component: number;
  readonly args: readonly Value<C>[];
}

export interface Monomial<C> {
  readonly coefficient: C;
  readonly atoms: readonly Atom<C>[];
}

/** Monomials by the ids of their atoms. The constant has the empty key. */
export type Sum<C> = ReadonlyMap<string, Monomial<C>>;

/** The maximum of one or more sums. */
export type Quantity<C> = readonly Sum<C>[];

/** A tuple for a sort, and a function for a function type. */
export type Value<C> = readonly Quantity<C>[] | Functional<C>;

export interface Functional<C> {
  readonly id: number;
  readonly domain: Type;
  apply(argument: Value<C>): Value<C>;
}

/** Numbers in the kernel, and unknowns in search. */
export interface Coefficients<C> {
  readonly zero: C;
  readonly one: C;
  add(a: C, b: C): C;
  multiply(a: C, b: C): C;
  /** Equal keys mean equal values. */
  key(coefficient: C): string | number;
  /** Called with the size of each computation before it starts. It throws once there has been too much. */
  spend(work: number): void;
}

/** Arithmetic on maxima of sums of monomials. It is exact, since no value is negative. */
export class NormalForms<C> {
  private readonly atoms = new Map<string, Atom<C>>();

  constructor(readonly coefficients: Coefficients<C>) {}

  constant(coefficient: C): Quantity<C> {
    return [this.collect([{ coefficient, atoms: [] }])];
  }

  atom(variable: string, component: number, args: readonly Value<C>[]): Quantity<C> {
    const keyOf = (arg: Value<C>): unknown => ('id' in arg ? arg.id : arg.map((q) => q.map((sum) => this.key(sum))));
    const key = JSON.stringify([variable, component, args.map(keyOf)]);
    if (!this.atoms.has(key)) this.atoms.set(key, { id: this.atoms.size, variable, component, args });
    return [this.collect([{ coefficient: this.coefficients.one, atoms: [this.atoms.get(key)!] }])];
  }

  add(a: Quantity<C>, b: Quantity<C>): Quantity<C> {
    return this.max(a.flatMap((x) => b.map((y) => this.collect([...x.values(), ...y.values()]))));
  }

  multiply(a: Quantity<C>, b: Quantity<C>): Quantity<C> {
    const product = (x: Sum<C>, y: Sum<C>): Sum<C> => {
      this.coefficients.spend(x.size * y.size);
      return this.collect([...x.values()].flatMap((m) => [...y.values()].map((n) => this.monomialProduct(m, n))));
    };
    return this.max(a.flatMap((x) => b.map((y) => product(x, y))));
  }

  max(sums: readonly Sum<C>[]): Quantity<C> {
    return sums.length === 1 ? sums : [...new Map(sums.map((sum) => [this.key(sum), sum])).values()];
  }

  protected monomialProduct(m: Monomial<C>, n: Monomial<C>): Monomial<C> {
    return {
      coefficient: this.coefficients.multiply(m.coefficient, n.coefficient),
      atoms: [...m.atoms, ...n.atoms].toSorted((a, b) => a.id - b.id),
    };
  }

  private collect(monomials: readonly Monomial<C>[]): Sum<C> {
    const { coefficients } = this;
    coefficients.spend(monomials.reduce((work, { atoms }) => work + 1 + atoms.length, 1));
    const sum = new Map<string, Monomial<C>>();
    for (const monomial of monomials) {
      if (monomial.coefficient === coefficients.zero) continue;
      const key = monomial.atoms.map(({ id }) => id).join();
      const known = sum.get(key);
      sum.set(
        key,
        known ? { ...known, coefficient: coefficients.add(known.coefficient, monomial.coefficient) } : monomial,
      );
    }
    return sum;
  }

  private key(sum: Sum<C>): string {
    this.coefficients.spend(sum.size);
    const keys = Array.from(sum, ([atoms, { coefficient }]) => `${this.coefficients.key(coefficient)}*${atoms}`);
    return keys.toSorted().join('+');
  }
}

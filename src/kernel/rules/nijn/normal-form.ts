import type { Arithmetic } from './semantics.js';

/** A variable applied to all its inputs. Within one arithmetic, equal atoms are the same object. */
export interface Atom<Coefficient> {
  readonly id: number;
  readonly variable: number;
  readonly inputs: readonly Polynomial<Coefficient>[];
}

export interface Monomial<Coefficient> {
  readonly coefficient: Coefficient;
  /** Sorted by variable, then by id. */
  readonly atoms: readonly Atom<Coefficient>[];
}

/** Monomials by the ids of their atoms. The constant part has the empty key. */
export type Polynomial<Coefficient> = ReadonlyMap<string, Monomial<Coefficient>>;

export interface Semiring<Coefficient> {
  readonly one: Coefficient;
  isZero(a: Coefficient): boolean;
  add(a: Coefficient, b: Coefficient): Coefficient;
  multiply(a: Coefficient, b: Coefficient): Coefficient;
  /** Equal keys mean equal values. */
  key(a: Coefficient): string | number;
  /** Told the size of each operation in advance, so that it can throw when there has been too much. */
  spend(work: number): void;
}

export function polynomialArithmetic<Coefficient>(
  ring: Semiring<Coefficient>,
): Arithmetic<Coefficient, Polynomial<Coefficient>> {
  const interned = new Map<string, Atom<Coefficient>>();
  const sum = (monomials: readonly Monomial<Coefficient>[]): Polynomial<Coefficient> => {
    const result = new Map<string, Monomial<Coefficient>>();
    for (const { coefficient, atoms } of monomials) {
      ring.spend(1 + atoms.length);
      if (ring.isZero(coefficient)) continue;
      const key = atoms.map(({ id }) => id).join('*');
      const earlier = result.get(key);
      result.set(key, { atoms, coefficient: earlier ? ring.add(earlier.coefficient, coefficient) : coefficient });
    }
    return result;
  };
  const keyOf = (polynomial: Polynomial<Coefficient>): string =>
    Array.from(polynomial, ([key, { coefficient }]) => `${ring.key(coefficient)}:${key}`)
      .toSorted()
      .join('+');
  return {
    zero: new Map(),
    constant: (coefficient) => sum([{ coefficient, atoms: [] }]),
    add(a, b) {
      ring.spend(1);
      return sum([...a.values(), ...b.values()]);
    },
    multiply(a, b) {
      const products = [...a.values()].flatMap((x) =>
        Array.from(b.values(), (y) => {
          ring.spend(1 + x.atoms.length + y.atoms.length);
          return {
            coefficient: ring.multiply(x.coefficient, y.coefficient),
            atoms: [...x.atoms, ...y.atoms].toSorted((p, q) => p.variable - q.variable || p.id - q.id),
          };
        }),
      );
      return sum(products);
    },
    variable(variable, inputs) {
      const key = [variable, ...inputs.map(keyOf)].join(',');
      if (!interned.has(key)) interned.set(key, { id: interned.size, variable, inputs });
      return sum([{ coefficient: ring.one, atoms: [interned.get(key)!] }]);
    },
  };
}

/** Only monomials with the same variables can be compared. */
export function shapeOf({ atoms }: Monomial<unknown>): string {
  return atoms.map(({ variable }) => variable).join('*');
}

import type { Linear } from '../../kernel/analysis/linear.js';
import { holdsFor, isTotal, type SizeRelation } from '../../kernel/analysis/size-relations.js';
import { rootName, type Rule } from '../../terms/system.js';
import type { Task } from '../method.js';
import { constructorSizes, exactly, grid, sampleSizes, valueAt, type Measure, type Sample } from './size-samples.js';

const GREATEST_ARITY = 4;

/** Guesses relations from samples, and weakens each until the rules bear them all out. */
export function* findSizeRelations(
  pairs: readonly Rule[],
  rules: readonly Rule[],
  measure: Measure,
): Task<Map<string, SizeRelation>> {
  const constructors = constructorSizes(pairs, rules, measure);
  const guesses = new Map<string, SizeRelation[]>();
  for (const [name, samples] of yield* sampleSizes(rules, constructors)) {
    const arity = samples[0]?.args.length ?? Infinity;
    if (arity <= GREATEST_ARITY)
      guesses.set(
        name,
        guess(samples, arity).filter((relation) => isTotal(relation, arity)),
      );
    yield 3000;
  }
  for (;;) {
    const relations = new Map([...constructors].map(([name, form]) => [name, exactly(form)]));
    for (const [name, [best]] of guesses) if (best) relations.set(name, best);
    const broken = rules.find((rule) => !holdsFor(rule, relations));
    if (!broken) return relations;
    guesses.get(rootName(broken))!.shift();
    yield 100 * rules.length;
  }
}

/** Relations that fit the samples, the most telling first. */
function guess(samples: readonly Sample[], arity: number): SizeRelation[] {
  const weight = (form: Linear): number => form.reduce((sum, x) => sum + Math.abs(x), 0);
  const slopes = grid(arity, 4)
    .map((row) => row.map((x) => x - 1))
    .filter((row) => row.filter(Boolean).length <= 3 && weight(row) <= 3)
    .toSorted((a, b) => weight(a) - weight(b));
  const positions = [...Array(arity).keys()];
  const form = (constant: number, plus: number, minus = -1): Linear => [
    constant,
    ...positions.map((i) => (i === plus ? 1 : i === minus ? -1 : 0)),
  ];
  const tests = positions.flatMap((i) => [
    form(-1, i),
    ...positions.filter((j) => j !== i).map((j) => form(0, i, j)),
    form(-2, i),
  ]);

  const gaps = (slope: readonly number[], some: readonly Sample[], divisor = 1): number[] =>
    some.map(({ args, value }) => divisor * value - valueAt([0, ...slope], args));
  const isNatural = (candidate: Linear, region: readonly number[][]): boolean =>
    region.every((args) => valueAt(candidate, args) >= 0);
  const exact = (some: readonly Sample[], region: readonly number[][]): SizeRelation | undefined => {
    for (const slope of slopes) {
      const candidate = [gaps(slope, some.slice(0, 1))[0] ?? 0, ...slope];
      if (some.every(({ args, value }) => valueAt(candidate, args) === value) && isNatural(candidate, region))
        return exactly(candidate);
    }
    return undefined;
  };
  type Leaf = typeof exact;
  const split =
    (leaf: Leaf, test: Linear): Leaf =>
    (some, region) => {
      const side = (passes: boolean): SizeRelation | undefined => {
        const isIn = (args: readonly number[]): boolean => valueAt(test, args) >= 0 === passes;
        return leaf(
          some.filter(({ args }) => isIn(args)),
          region.filter(isIn),
        );
      };
      const yes = side(true);
      const no = yes && side(false);
      return no && { test, yes, no };
    };
  const anySplit =
    (leaf: Leaf): Leaf =>
    (some, region) => {
      let found = leaf(some, region);
      for (const test of tests) found ??= split(leaf, test)(some, region);
      return found;
    };

  const everywhere = grid(arity, 4);
  // A test that is stuck instead of false has samples on one side only. Its other side should get another value.
  const unsampled = (test: Linear): number => {
    const sides = new Set(samples.map(({ args }) => valueAt(test, args) >= 0));
    return everywhere.filter((args) => !sides.has(valueAt(test, args) >= 0)).length;
  };
  const isConstant = samples.every(({ value }) => value === samples[0]!.value);
  const domains = isConstant ? tests.filter(unsampled).toSorted((a, b) => unsampled(b) - unsampled(a)) : [];
  const precise = [
    ...domains.map((test) => split(exact, test)),
    exact,
    ...tests.map((test) => split(exact, test)),
  ].flatMap((leaf) => leaf(samples, everywhere) ?? []);
  const twice = precise.length === 0 ? anySplit(anySplit(exact))(samples, everywhere) : undefined;

  const total = (candidate: Linear): number => samples.reduce((sum, { args }) => sum + valueAt(candidate, args), 0);
  const isSmall = (candidate: Linear): boolean => Math.abs(candidate[0]!) <= 2;
  const growing = slopes.filter((slope) => slope.every((x) => x >= 0));
  const uppers = [1, 2]
    .flatMap((divisor) =>
      growing.map((slope) => ({ most: [Math.max(0, ...gaps(slope, samples, divisor)), ...slope], divisor })),
    )
    .filter(({ most }) => isSmall(most))
    .toSorted((a, b) => total(a.most) / a.divisor - total(b.most) / b.divisor)
    .slice(0, 4);
  const lowers = growing
    .map((slope) => [Math.min(...gaps(slope, samples)), ...slope])
    .filter((least) => isSmall(least) && total(least) > 0)
    .toSorted((a, b) => total(b) - total(a))
    .slice(0, 2);
  const bounded = [...uppers, { most: null, divisor: 1 }].flatMap((upper) =>
    [...lowers, []].map((least) => ({ least, ...upper })),
  );
  return [...precise.slice(0, 4), ...(twice ? [twice] : []), ...bounded.slice(0, -1)];
}

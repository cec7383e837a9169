import type { SizeRelation } from '../../kernel/analysis/size-relations.js';
import type { Linear } from '../../kernel/analysis/linear.js';
import { inferSorts } from '../../terms/sort-inference.js';
import { metaVariables, symbolsIn } from '../../terms/subterms.js';
import { rootName, sidesOf, type Rule } from '../../terms/system.js';
import type { Term } from '../../terms/term.js';
import { inputTypes } from '../../terms/types.js';
import type { Task } from '../method.js';

/** Which arguments count toward the size of a constructor. */
export type Measure = 'last' | 'all' | 'first';
export type Sample = { readonly args: readonly number[]; readonly value: number };

export const exactly = (form: Linear): SizeRelation => ({ least: form, most: form, divisor: 1 });
export const valueAt = (form: Linear, args: readonly number[]): number =>
  form.reduce((sum, coefficient, i) => sum + coefficient * (i === 0 ? 1 : args[i - 1]!), 0);

export function grid(length: number, below: number): number[][] {
  const digits = [...Array(below).keys()];
  return length === 0 ? [[]] : grid(length - 1, below).flatMap((row) => digits.map((digit) => [...row, digit]));
}

/** A constructor adds one. Constants are 0, unless they are told apart as truth values are. */
export function constructorSizes(
  pairs: readonly Rule[],
  rules: readonly Rule[],
  measure: Measure,
): Map<string, Linear> {
  const defined = new Set([...pairs, ...rules].map(rootName));
  const sortOf = inferSorts([...pairs, ...rules]).ofResult;
  const constructors = [...symbolsIn(sidesOf([...pairs, ...rules])).values()].filter(({ name }) => !defined.has(name));
  const patterns = [...pairs, ...rules].flatMap((rule) =>
    rule.left.args.map((arg, i) => ({ place: `${i} ${rootName(rule)}`, arg })),
  );
  const recursivePlaces = new Set(patterns.filter(({ arg }) => arg.args.length > 0).map(({ place }) => place));
  const zeros = symbolsIn(patterns.filter(({ place }) => recursivePlaces.has(place)).map(({ arg }) => arg));
  const zeroSorts = new Set([...zeros.keys()].map(sortOf));
  const matched = symbolsIn(patterns.map(({ arg }) => arg));
  const used = new Map<string, number>();
  return new Map(
    constructors.map(({ name, type }) => {
      const inputs = inputTypes(type);
      const counts = (i: number): boolean => measure === 'all' || i === (measure === 'first' ? 0 : inputs.length - 1);
      if (inputs.length > 0) return [name, [1, ...inputs.map((_, i) => Number(counts(i)))]];
      if (zeros.has(name) || (zeroSorts.has(sortOf(name)) && !matched.has(name))) return [name, [0]];
      used.set(sortOf(name), (used.get(sortOf(name)) ?? 0) + 1);
      return [name, [used.get(sortOf(name))!]];
    }),
  );
}

const MOST_ASSIGNMENTS = 700;
const MOST_VALUES = 3;
const ROUNDS = 10;

/** Small instances of what the rules compute on sizes. */
export function* sampleSizes(
  rules: readonly Rule[],
  constructors: ReadonlyMap<string, Linear>,
): Task<Map<string, Sample[]>> {
  const known = new Map(rules.map((rule) => [rootName(rule), new Map<string, Set<number>>()]));
  const valuesOf = (term: Term, assignment: ReadonlyMap<string, number>): number[] => {
    if (term.kind !== 'fun') return [assignment.get(term.kind === 'meta' ? term.variable.name : '')!];
    const form = constructors.get(term.symbol.name);
    const rows = rowsOf(term.args, assignment, form);
    return rows.flatMap((row) =>
      form ? [valueAt(form, row)] : [...(known.get(term.symbol.name)?.get(row.join()) ?? [])],
    );
  };
  const rowsOf = (args: readonly Term[], assignment: ReadonlyMap<string, number>, form?: Linear): number[][] =>
    args.reduce<number[][]>(
      (rows, arg, i) => {
        const values = form?.[i + 1] === 0 ? [0] : valuesOf(arg, assignment).slice(0, MOST_VALUES);
        return rows.flatMap((row) => values.map((value) => [...row, value]));
      },
      [[]],
    );

  const instances = rules.map(({ left }) => {
    const names = [...metaVariables(left).keys()];
    const below = Math.max(1, Math.min(6, Math.floor(MOST_ASSIGNMENTS ** (1 / names.length))));
    return grid(names.length, below).map((row) => new Map(names.map((name, i) => [name, row[i]!])));
  });
  for (let round = 0, isGrowing = true; isGrowing && round < ROUNDS; round++) {
    isGrowing = false;
    for (const [i, rule] of rules.entries()) {
      const table = known.get(rootName(rule))!;
      for (const assignment of instances[i]!) {
        const values = valuesOf(rule.right, assignment);
        for (const key of values.length > 0 ? rowsOf(rule.left.args, assignment).map(String) : []) {
          const all = new Set([...(table.get(key) ?? []), ...values]);
          isGrowing ||= all.size > (table.get(key)?.size ?? 0);
          table.set(key, all);
        }
      }
      yield instances[i]!.length * rule.right.size;
    }
  }
  const samplesIn = (table: Map<string, Set<number>>): Sample[] =>
    [...table].flatMap(([key, values]) =>
      [...values].map((value) => ({ args: key ? key.split(',').map(Number) : [], value })),
    );
  return new Map([...known].map(([name, table]) => [name, samplesIn(table)]));
}

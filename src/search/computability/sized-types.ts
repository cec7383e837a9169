import { functionalSorts, type Accessibility } from '../../kernel/analysis/accessibility.js';
import { stronglyConnectedComponents } from '../../kernel/analysis/components.js';
import { isPlainSystem } from '../../kernel/inference.js';
import { rankOf } from '../../kernel/rules/computability/pattern-types.js';
import { checkSizes, type CheckedRule } from '../../kernel/rules/computability/size-checker.js';
import { recursionGroups, type RecursionGroup } from '../../kernel/rules/computability/sized-types.js';
import type { SizedSignature } from '../../kernel/rules/computability/sizes.js';
import { symbolsIn } from '../../terms/subterms.js';
import { rootName, type System } from '../../terms/system.js';
import { inputTypes, outputSort, sortsIn, type Type } from '../../terms/types.js';
import { findAccessibility } from '../core/sort-order.js';
import { method } from '../method.js';
import { baseArguments, candidatesFor, plainCandidate, type Candidate } from './signatures.js';
import { typingsOf, type SizeSystem, type Typing } from './typings.js';

const MOST_TYPINGS = 12;

export const sizedTypesMethod = method({
  name: 'sized',
  summary: 'sized types, group by group; the symbols that have none keep their static dependency pairs',
  groups: ['static', 'dp'],
  flags: {},
  *search(problem) {
    const least = isPlainSystem(problem) && findAccessibility(problem);
    if (!least) return undefined;
    const accessibility = withRecursiveArguments(least, problem);
    const proved = new Map<string, SizedSignature[]>(problem.rules.map((rule) => [rootName(rule), []]));
    const byGroup: Typing<CheckedRule>[][] = [];
    const groups = recursionGroups(problem.rules);
    const called = calledFromOutside(groups);
    for (const group of groups) {
      // Only a caller has a use for the size of a result, or for a choice of typings.
      const system = sizeSystem(accessibility, proved);
      const isCalled = group.symbols.some((name) => called.has(name));
      const typings = yield* isCalled
        ? typingsOf(group, system, MOST_TYPINGS)
        : typingsOf(group, withoutResultsFirst(system), 1);
      for (const signature of typings.flatMap((typing) => typing.signatures)) {
        const saysMore = group.symbols.length > 1 || signature.result || signature.bounds.length > 0;
        if (saysMore) proved.get(signature.symbol)!.push(signature);
      }
      byGroup.push(typings);
    }
    const typings = neededTypings(byGroup).map(({ signatures }) => [...signatures]);
    if (typings.length === 0) return undefined;
    const accessible = Array.from(accessibility.accessible, ([name, at]): [string, number[]] => [name, [...at]]);
    return {
      rule: 'sized-types',
      witness: { accessibility: { ranks: [...accessibility.ranks], accessible }, typings },
    };
  },
});

/** The symbols on the right sides of groups to which they do not belong. */
function calledFromOutside(groups: readonly RecursionGroup[]): Set<string> {
  return new Set(
    groups.flatMap(({ symbols, rules }) =>
      [...symbolsIn(rules.map(({ right }) => right)).keys()].filter((name) => !symbols.includes(name)),
    ),
  );
}

/** Sizes count the arguments by which a constructor recurs. A symbol that no pattern holds needs no accessible ones. */
function withRecursiveArguments(least: Accessibility, { rules, symbols }: System): Accessibility {
  const matched = symbolsIn(rules.flatMap(({ left }) => left.args));
  const defined = new Set(rules.map(rootName));
  const constructors = [...symbols.values()].filter(({ name }) => matched.has(name) || !defined.has(name));
  const sorts = [...new Set([...symbols.values()].flatMap(({ type }) => sortsIn(type).map(({ name }) => name)))];
  const numberOf = (type: Type): number => sorts.indexOf(outputSort(type).name);
  const graph = sorts.map((): number[] => []);
  for (const { type } of constructors) graph[numberOf(type)]!.push(...inputTypes(type).map(numberOf));
  const component = new Map(stronglyConnectedComponents(graph).flatMap((members, i) => members.map((n) => [n, i])));
  const functional = functionalSorts(least);
  const accessible = constructors.map(({ name, type }): [string, number[]] => {
    const recurs = (input: Type): boolean =>
      input.kind === 'sort' &&
      component.get(numberOf(input)) === component.get(numberOf(type)) &&
      rankOf(input, least) === rankOf(type, least) &&
      (functional.has(outputSort(type).name) || !functional.has(input.name));
    const inputs = inputTypes(type);
    return [name, [...inputs.keys()].filter((i) => least.accessible.get(name)?.includes(i) || recurs(inputs[i]!))];
  });
  return { ...least, accessible: new Map(accessible.filter(([, at]) => at.length > 0)) };
}

function sizeSystem(
  accessibility: Accessibility,
  proved: ReadonlyMap<string, readonly SizedSignature[]>,
): SizeSystem<CheckedRule> {
  const { symbols, accessible } = accessibility;
  return {
    candidates: (name) => (accessible.has(name) ? [plainCandidate(name)] : candidatesFor(symbols.get(name)!)),
    sizedArguments: (name) => baseArguments(symbols.get(name)!),
    check: (rule, assumed, spend) => checkSizes(rule, { accessibility, proved, assumed, spend }),
  };
}

function withoutResultsFirst(system: SizeSystem<CheckedRule>): SizeSystem<CheckedRule> {
  const hasResult = ({ signature }: Candidate): number => Number(signature.result !== undefined);
  return { ...system, candidates: (name) => system.candidates(name).toSorted((a, b) => hasResult(a) - hasResult(b)) };
}

/** One typing of each recursive group, and those that they rely on. */
function neededTypings(byGroup: readonly (readonly Typing<CheckedRule>[])[]): Typing<CheckedRule>[] {
  const used = new Set<SizedSignature>();
  const needed: Typing<CheckedRule>[] = [];
  const isRecursive = ({ checked }: Typing<CheckedRule>): boolean => checked.some(({ calls }) => calls.length > 0);
  for (const typings of byGroup.toReversed()) {
    const asked = typings.filter(({ signatures }) => signatures.some((signature) => used.has(signature)));
    const kept = asked.length > 0 ? asked : typings.slice(0, 1).filter(isRecursive);
    for (const rule of kept.flatMap(({ checked }) => checked)) for (const signature of rule.used) used.add(signature);
    needed.unshift(...kept);
  }
  return needed;
}

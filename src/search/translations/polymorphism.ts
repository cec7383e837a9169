import { stronglyConnectedComponents } from '../../kernel/analysis/components.js';
import type { SystemProblem } from '../../kernel/problem.js';
import { change, inaccessibleVariable } from '../../kernel/rules/translations/polymorphic-schema.js';
import { isFullSystem } from '../../kernel/rules/translations/translation.js';
import { encodeType, type TypeJson } from '../../kernel/term-json.js';
import { instantiateType, matchType, typeVariablesIn } from '../../terms/polymorphism.js';
import { indexRules } from '../../terms/rule-index.js';
import { subterms } from '../../terms/subterms.js';
import { asFun, rootName, type Rule } from '../../terms/system.js';
import type { Fun } from '../../terms/term.js';
import { arrow, sort, sortsIn, type Type } from '../../terms/types.js';
import { type Method, method, type Task } from '../method.js';

interface Call {
  readonly from: Fun;
  readonly to: Fun;
}

const polymorphicSchemaMethod = method({
  name: 'polymorphic-schema',
  summary: 'proves a polymorphic system that is structurally recursive, for all its instances',
  groups: [],
  flags: {},
  *search(problem) {
    if (!isFullSystem(problem, 'polymorphic')) return undefined;
    const { rules, symbols } = problem;
    if (rules.some((rule) => rule.left.kind !== 'fun' || inaccessibleVariable(rule, symbols) !== undefined))
      return undefined;
    const defined = [...new Set(rules.map(rootName))];
    const numbers = new Map(defined.map((name, i) => [name, i]));
    const calls = defined.map((name) =>
      indexRules(rules)
        .defining(name)
        .flatMap((i) => symbolOccurrences(rules[i]!.right).map((to) => ({ from: asFun(rules[i]!.left), to })))
        .filter(({ to }) => numbers.has(to.symbol.name)),
    );
    const graph = calls.map((own) => own.map(({ to }) => numbers.get(to.symbol.name)!));
    const measures: { symbol: string; rank: number; positions: number[] }[] = [];
    for (const [rank, component] of stronglyConnectedComponents(graph).entries()) {
      const names = component.map((i) => defined[i]!);
      let open = component.flatMap((i) => calls[i]!).filter(({ to }) => names.includes(to.symbol.name));
      const lists = names.map((symbol) => ({ symbol, rank, positions: [] as number[] }));
      while (open.length > 0) {
        const chosen = yield* choosePositions(names, open, new Map());
        if (!chosen) return undefined;
        for (const { symbol, positions } of lists) positions.push(chosen.get(symbol)!);
        open = open.filter((call) => changeOf(call, chosen) === 'equal');
      }
      measures.push(...lists);
    }
    return { rule: 'polymorphic-schema', witness: { measures } };
  },
});

function symbolOccurrences(term: Rule['right']): Fun[] {
  return subterms(term).filter((sub) => sub.kind === 'fun');
}

function changeOf({ from, to }: Call, chosen: ReadonlyMap<string, number>): ReturnType<typeof change> | undefined {
  const [i, j] = [chosen.get(from.symbol.name), chosen.get(to.symbol.name)];
  return i === undefined || j === undefined ? undefined : change(from.args[i], to.args[j]);
}

/** An argument of each symbol that no call increases and some call decreases. */
function* choosePositions(
  names: readonly string[],
  calls: readonly Call[],
  chosen: Map<string, number>,
): Task<Map<string, number> | undefined> {
  yield calls.length;
  const changes = calls.map((call) => changeOf(call, chosen));
  if (changes.includes('unknown')) return undefined;
  const name = names[chosen.size];
  if (name === undefined) return changes.includes('smaller') ? chosen : undefined;
  const example = calls.flatMap(({ from, to }) => [from, to]).find(({ symbol }) => symbol.name === name);
  for (let position = 0; position < (example?.args.length ?? 1); position++) {
    const found = yield* choosePositions(names, calls, new Map(chosen).set(name, position));
    if (found) return found;
  }
  return undefined;
}

const MAX_SEED_SORTS = 3;
const MAX_INSTANCES_PER_RULE = 12;

const typeInstancesMethod = method({
  name: 'type-instances',
  summary: 'sets some monomorphic instances beside a polymorphic system, so that a loop can be found in them',
  groups: ['nt'],
  flags: {},
  *search(problem) {
    if (!isFullSystem(problem, 'polymorphic')) return undefined;
    return { rule: 'type-instances', witness: { instances: yield* chooseInstances(problem) } };
  },
});

/** Each rule at a few uniform types, and at the types at which the chosen instances call it. */
function* chooseInstances({ rules, symbols }: SystemProblem): Task<{ rule: number; types: [string, TypeJson][] }[]> {
  const ground = [...symbols.values()]
    .flatMap(({ type }) => sortsIn(type))
    .filter((one) => typeVariablesIn(one).length === 0);
  const sorts = [...new Map(ground.map((one) => [one.key, one])).values()].slice(0, MAX_SEED_SORTS);
  if (sorts.length === 0) sorts.push(sort('o'));
  const seen = rules.map(() => new Set<string>());
  const chosen: { rule: number; values: Map<string, Type> }[] = [];
  const choose = (rule: number, known: ReadonlyMap<string, Type>, otherwise: Type): void => {
    const variables = new Set(subterms(rules[rule]!.left).flatMap(({ type }) => typeVariablesIn(type)));
    const values = new Map(Array.from(variables, (name) => [name, known.get(name) ?? otherwise]));
    const key = Array.from(values.values(), (type) => type.key).join();
    if (seen[rule]!.has(key) || seen[rule]!.size >= MAX_INSTANCES_PER_RULE) return;
    seen[rule]!.add(key);
    chosen.push({ rule, values });
  };
  let next = 0;
  for (const seed of [...sorts, ...sorts.map((one) => arrow(one, one))]) {
    rules.forEach((_, rule) => choose(rule, new Map(), seed));
    for (; next < chosen.length; next++) {
      const { rule, values } = chosen[next]!;
      yield rules[rule]!.right.size;
      for (const { symbol } of symbolOccurrences(rules[rule]!.right)) {
        for (const callee of indexRules(rules).defining(symbol.name)) {
          const known = new Map<string, Type>();
          const general = asFun(rules[callee]!.left).symbol.type;
          if (matchType(general, instantiateType(symbol.type, values), known)) choose(callee, known, seed);
        }
      }
    }
  }
  return chosen.map(({ rule, values }) => ({
    rule,
    types: Array.from(values, ([name, type]) => [name, encodeType(type)]),
  }));
}

export const polymorphismMethods: readonly Method[] = [polymorphicSchemaMethod, typeInstancesMethod];

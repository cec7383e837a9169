import type { Estimated } from '../../kernel/analysis/cap.js';
import { cyclicComponents } from '../../kernel/analysis/components.js';
import { formativeRules } from '../../kernel/analysis/formative-rules.js';
import { estimateGraph } from '../../kernel/analysis/graph.js';
import { firstOrderView, usableRules, usableRulesModulo } from '../../kernel/analysis/usable-rules.js';
import { checkOrder } from '../../kernel/orders/registry.js';
import type { Pair, PairProblem } from '../../kernel/problem.js';
import type { Step } from '../../kernel/rules/registry.js';
import { Constraints, FALSE, TRUE, type Formula } from '../../solver/constraints.js';
import { symbolsIn } from '../../terms/subterms.js';
import { sidesOf, type Rule } from '../../terms/system.js';
import type { FunctionSymbol } from '../../terms/term.js';
import type { SearchContext, Task } from '../method.js';
import { callableRules, encodeFormative, encodeUsable } from './needed-rules.js';
import {
  compareAll,
  compareRule,
  solveDecrease,
  strictIn,
  type Comparison,
  type OrderEncoding,
  type OrderGoal,
  type OrderTemplate,
} from './order-template.js';
import { ruleGroups } from './symbol-groups.js';

/** With fewer rules, encoding afresh costs little and fits the problem better. */
const LEAST_RULES_TO_KEEP = 30;

/** A problem as constraints, in which each pair can be switched off. */
interface Encoded {
  readonly constraints: Constraints;
  readonly encoding: OrderEncoding;
  readonly pairs: ReadonlyMap<Pair, Comparison & { readonly isPresent: Formula }>;
}

/** Outlives a search, even a cancelled one, for the parts that are left of its problem. */
interface Session {
  readonly problem: Estimated;
  readonly ruleCount: number;
  readonly building: Task<Encoded | undefined>;
  built?: { readonly encoded: Encoded | undefined };
}

/** Searches an order together with the rules that are usable for it. */
export function* removePairs(
  problem: PairProblem,
  template: OrderTemplate,
  goal: OrderGoal,
  context: SearchContext,
): Task<Step | undefined> {
  const mayLeaveOut = mayLeaveOutRules(problem, template, context);
  if (!mayLeaveOut && !problem.firstOrder && !template.higherOrder) return undefined;
  const everyRule = (): number[] => [...problem.rules.keys()];
  const candidates = !mayLeaveOut ? everyRule() : template.higherOrder ? usableRules(problem) : callableRules(problem);
  const { disabled, memory } = context;
  const isFormative = !!goal.formative && problem.formative && !disabled?.has('fr') && !disabled?.has('fwrt');
  const isKept = !template.higherOrder && !goal.groups && !isFormative && candidates.length >= LEAST_RULES_TO_KEEP;
  const key = isKept && memory ? template.key : undefined;
  const scope = {
    candidates,
    isFiltered: mayLeaveOut && !disabled?.has('uwrt'),
    isFormative,
    isKept: !!key,
    isByGroups: !!goal.groups,
  };

  const earlier = key ? (memory!.get(key) as Session | undefined) : undefined;
  const session: Session =
    earlier && covers(earlier, problem, candidates.length)
      ? earlier
      : { problem, ruleCount: candidates.length, building: encode(problem, template, scope) };
  // While it is in use, a racing search with the same template must not find it.
  if (key) memory!.delete(key);
  let isIntact = true;
  try {
    while (!session.built) {
      const next = session.building.next();
      if (next.done) session.built = { encoded: next.value };
      else yield next.value;
    }
    if (!session.built.encoded) return undefined;
    const { constraints, encoding, pairs } = session.built.encoded;
    const present = new Set(problem.pairs);
    const assumptions = [...pairs].map(([pair, { isPresent }]) =>
      present.has(pair) ? isPresent : constraints.not(isPresent),
    );
    const comparisons = problem.pairs.map((pair) => pairs.get(pair)!);
    const worthwhile = (left: readonly number[]): number[] => onCycles(left, problem);
    const model = yield* solveDecrease({ constraints, comparisons, assumptions, worthwhile }, template, goal, context);
    if (!model) return undefined;

    const witness = encoding.decode(model);
    const seen = viewOf(template, [...problem.pairs, ...candidates.map((i) => problem.rules[i]!)]);
    const order = checkOrder(witness, { rules: seen, monotone: false });
    const filtering = (symbol: FunctionSymbol, index: number): boolean => order.regards(symbol, index);
    const formative = isFormative ? new Set(formativeRules(problem.pairs, problem.rules, filtering)) : undefined;
    const usable = ((mayLeaveOut && usableRulesModulo(problem, filtering)) || everyRule()).filter(
      (i) => !formative || formative.has(i),
    );
    const removed = strictIn(order, seen.slice(0, problem.pairs.length));
    return { rule: 'reduction-pair', witness: { order: witness, removed, usable } };
  } catch (error) {
    isIntact = false;
    throw error;
  } finally {
    if (key && isIntact) memory!.set(key, session);
  }
}

export function mayLeaveOutRules(
  problem: PairProblem,
  template: Pick<OrderTemplate, 'admitsProjections'>,
  { disabled }: SearchContext,
): boolean {
  return !disabled?.has('ur') && (problem.innermost !== undefined || (problem.minimal && template.admitsProjections));
}

/** Those of these pairs that are on a cycle without the others. The graph will take the rest away for nothing. */
function onCycles(pairs: readonly number[], problem: PairProblem): number[] {
  if (pairs.length === 0) return [];
  const isLeft = new Set(pairs);
  return cyclicComponents(estimateGraph(problem).map((targets, pair) => (isLeft.has(pair) ? targets : []))).flat();
}

function covers({ problem: whole, ruleCount }: Session, part: Estimated, neededRules: number): boolean {
  const fields = ['rules', 'firstOrder', 'minimal', 'innermost', 'plainCap'] as const;
  if (2 * neededRules < ruleCount || fields.some((field) => whole[field] !== part[field])) return false;
  const known = new Set(whole.pairs);
  return part.pairs.every((pair) => known.has(pair));
}

function viewOf({ higherOrder }: OrderTemplate, rules: readonly Rule[]): readonly Rule[] {
  return higherOrder ? rules : rules.map(firstOrderView);
}

function* encode(
  problem: PairProblem,
  template: OrderTemplate,
  scope: {
    candidates: readonly number[];
    isFiltered: boolean;
    isFormative: boolean;
    isKept: boolean;
    isByGroups: boolean;
  },
): Task<Encoded | undefined> {
  const { candidates } = scope;
  const pairs = viewOf(template, problem.pairs);
  const rules = viewOf(
    template,
    candidates.map((i) => problem.rules[i]!),
  );
  const constraints = new Constraints();
  const encoding = template.encode(constraints, { rules: [...pairs, ...rules], monotone: false });
  if (!encoding) return undefined;
  yield Math.ceil(constraints.effort);

  const regards = (symbol: FunctionSymbol, index: number): Formula => encoding.regards(symbol, index);
  const switches = new Map(problem.pairs.map((pair) => [pair, scope.isKept ? constraints.bool() : TRUE]));
  const isUsable = scope.isFiltered
    ? yield* encodeUsable(problem, switches, candidates, template.higherOrder, regards, constraints)
    : [];
  const known = scope.isFormative && symbolsIn(sidesOf([...pairs, ...rules]));
  const isFormative = known
    ? encodeFormative(problem, (f, i) => (known.has(f.name) ? regards(f, i) : TRUE), constraints)
    : [];
  const comparisons = yield* compareAll(encoding, pairs, constraints);
  const demands = [...comparisons.map(({ weak }) => weak), constraints.or(comparisons.map(({ strict }) => strict))];
  for (const group of scope.isByGroups ? ruleGroups(rules) : [[...rules.keys()]]) {
    for (const k of group) {
      const isNeeded = constraints.and([isUsable[k] ?? TRUE, isFormative[candidates[k]!] ?? TRUE]);
      if (isNeeded === FALSE) continue;
      const { weak } = yield* compareRule(encoding, rules[k]!, constraints);
      constraints.assert(constraints.implies(isNeeded, weak));
    }
    // The solver keeps what it has learnt, and may revise earlier groups. The first group that fails ends the search.
    if (scope.isByGroups && !(yield* constraints.solve({ backend: 'sat', assumptions: demands }))) return undefined;
  }
  const encodedPairs = problem.pairs.map(
    (pair, i) => [pair, { ...comparisons[i]!, isPresent: switches.get(pair)! }] as const,
  );
  return { constraints, encoding, pairs: new Map(encodedPairs) };
}

import { formativeRules } from '../kernel/analysis/formative-rules.js';
import { firstOrderView, usableRules, usableRulesModulo } from '../kernel/analysis/usable-rules.js';
import { isPatternSystem } from '../kernel/inference.js';
import type { Order, OrderSetting } from '../kernel/order.js';
import { checkOrder, type OrderWitness } from '../kernel/orders/registry.js';
import type { PairProblem, Problem, SystemProblem } from '../kernel/problem.js';
import { orderConstraints } from '../kernel/rules/core/reduction-pair.js';
import { dynamicConstraints, isLocal } from '../kernel/rules/dynamic/constraints.js';
import type { DynamicProblem } from '../kernel/rules/dynamic/problem.js';
import type { Step } from '../kernel/rules/registry.js';
import { Constraints, FALSE, TRUE, type Formula, type Model } from '../solver/constraints.js';
import { symbolsIn } from '../terms/subterms.js';
import { isFirstOrderRule, isFirstOrderSystem, sidesOf, type Rule } from '../terms/system.js';
import type { FunctionSymbol, Term } from '../terms/term.js';
import { method, switchFlag, type FlagValue, type Method, type SearchContext, type Task } from './method.js';
import { callableRules, encodeFormative, encodeUsable } from './needed-rules.js';

/** The unknown order as formulas. A comparison that holds in a model must pass the kernel's check. */
export interface OrderEncoding {
  /** Must hold whenever the decoded order regards the argument. */
  regards(symbol: FunctionSymbol, index: number): Formula;
  compare(left: Term, right: Term): { readonly weak: Formula; readonly strict: Formula };
  decode(model: Model): OrderWitness;
}

/** A family of orders to search in. The two booleans repeat what the kernel knows of each member. */
export interface OrderTemplate {
  readonly higherOrder: boolean;
  readonly admitsProjections: boolean;
  readonly backend: 'sat' | 'z3';
  /** Undefined if the family has no member for this setting. The kernel's setting may hold fewer rules. */
  encode(constraints: Constraints, setting: OrderSetting): OrderEncoding | undefined;
}

/** A method that removes rules from a system, and pairs from a dependency pair problem. */
export function orderMethod<Flags extends Record<string, FlagValue>>(
  definition: Omit<Method<Flags>, 'search'> & { template(flags: Flags): OrderTemplate },
): Method {
  return method<Record<string, FlagValue>>({
    ...definition,
    flags: {
      ...definition.flags,
      mono: switchFlag('in a pair problem, use a monotone order and remove rules too'),
      all: switchFlag('remove everything at once, or fail'),
      formative: switchFlag('orient only the rules that are formative for the filtering'),
      tcap: switchFlag('use only the estimates that CeTA can follow'),
    },
    search(problem, flags, context) {
      const goal = { mono: !!flags.mono, all: !!flags.all, formative: !!flags.formative };
      const seen = flags.tcap && problem.kind === 'pairs' ? { ...problem, plainCap: true } : problem;
      return searchOrder(seen, definition.template(flags as Flags), goal, context);
    },
  });
}

export interface OrderGoal {
  readonly mono: boolean;
  readonly all: boolean;
  readonly formative?: boolean;
}

export function* searchOrder(
  problem: Problem,
  template: OrderTemplate,
  goal: OrderGoal,
  context: SearchContext,
): Task<Step | undefined> {
  if (problem.kind === 'dynamic')
    return goal.mono ? undefined : yield* removeDynamicPairs(problem, template, goal, context);
  if (problem.kind === 'pairs') {
    return yield* (goal.mono ? removePairsAndRules : removePairs)(problem, template, goal, context);
  }
  return isPatternSystem(problem) ? yield* removeRules(problem, template, goal, context) : undefined;
}

function* removeRules(
  system: SystemProblem,
  template: OrderTemplate,
  goal: OrderGoal,
  context: SearchContext,
): Task<Step | undefined> {
  if (context.disabled?.has('rr') || (!template.higherOrder && !isFirstOrderSystem(system))) return undefined;
  const rules = [...system.rules, ...system.weakRules];
  const witness = yield* orientAll(
    rules,
    template,
    { ...goal, all: goal.all || !!context.disabled?.has('rem') },
    context,
  );
  if (!witness) return undefined;
  const order = checkOrder(witness, { rules, monotone: true });
  return { rule: 'rule-removal', witness: { order: witness, removed: strictIn(order, rules) } };
}

function* removePairsAndRules(
  problem: PairProblem,
  template: OrderTemplate,
  goal: OrderGoal,
  context: SearchContext,
): Task<Step | undefined> {
  const mayLeaveOut = mayLeaveOutRules(problem, template, context);
  if (!mayLeaveOut && !problem.firstOrder && !template.higherOrder) return undefined;
  const usable = mayLeaveOut ? usableRules(problem) : [...problem.rules.keys()];
  const all = [...problem.pairs, ...usable.map((i) => problem.rules[i]!)];
  if (!template.higherOrder && !all.every(isFirstOrderRule)) return undefined;
  const witness = yield* orientAll(all, template, goal, context);
  if (!witness) return undefined;
  const { pairs, rules, setting } = orderConstraints(problem, witness, usable, true);
  const order = checkOrder(witness, setting);
  return {
    rule: 'monotone-reduction-pair',
    witness: { order: witness, usable, removed: strictIn(order, pairs), removedRules: strictIn(order, rules) },
  };
}

function* removePairs(
  problem: PairProblem,
  template: OrderTemplate,
  goal: OrderGoal,
  context: SearchContext,
): Task<Step | undefined> {
  const mayLeaveOut = mayLeaveOutRules(problem, template, context);
  if (!mayLeaveOut && !problem.firstOrder && !template.higherOrder) return undefined;
  const everyRule = [...problem.rules.keys()];
  const candidates = !mayLeaveOut ? everyRule : template.higherOrder ? usableRules(problem) : callableRules(problem);
  const view = (rule: Rule): Rule => (template.higherOrder ? rule : firstOrderView(rule));
  const [pairs, rules] = [problem.pairs.map(view), candidates.map((i) => view(problem.rules[i]!))];
  const constraints = new Constraints();
  const encoding = template.encode(constraints, { rules: [...pairs, ...rules], monotone: false });
  if (!encoding) return undefined;

  const regards = (symbol: FunctionSymbol, index: number): Formula => encoding.regards(symbol, index);
  const isFiltered = mayLeaveOut && !context.disabled?.has('uwrt');
  const isUsable = mayLeaveOut
    ? yield* encodeUsable(problem, candidates, template.higherOrder, regards, constraints)
    : [];
  const useFormative =
    goal.formative && problem.formative && !context.disabled?.has('fr') && !context.disabled?.has('fwrt');
  const known = symbolsIn(sidesOf([...pairs, ...rules]));
  const isFormative = useFormative
    ? encodeFormative(problem, (f, i) => (known.has(f.name) ? regards(f, i) : TRUE), constraints)
    : [];
  yield* assertDecrease(pairs, encoding, goal, constraints);
  for (const [k, { left, right }] of rules.entries()) {
    const isNeeded = constraints.and([isFiltered ? isUsable[k]! : TRUE, isFormative[candidates[k]!] ?? TRUE]);
    if (isNeeded !== FALSE) constraints.assert(constraints.implies(isNeeded, encoding.compare(left, right).weak));
    yield encodingCost(left, right);
  }
  const model = yield* solve(constraints, template, context);
  if (!model) return undefined;

  const witness = encoding.decode(model);
  const order = checkOrder(witness, { rules: [...pairs, ...rules], monotone: false });
  const filtering = (symbol: FunctionSymbol, index: number): boolean => order.regards(symbol, index);
  const formative = new Set(useFormative ? formativeRules(problem.pairs, problem.rules, filtering) : everyRule);
  const usable = ((mayLeaveOut && usableRulesModulo(problem, filtering)) || everyRule).filter((i) => formative.has(i));
  return { rule: 'reduction-pair', witness: { order: witness, removed: strictIn(order, pairs), usable } };
}

function mayLeaveOutRules(problem: PairProblem, template: OrderTemplate, { disabled }: SearchContext): boolean {
  return !disabled?.has('ur') && (problem.innermost !== undefined || (problem.minimal && template.admitsProjections));
}

function* removeDynamicPairs(
  problem: DynamicProblem,
  template: OrderTemplate,
  goal: OrderGoal,
  context: SearchContext,
): Task<Step | undefined> {
  if (!template.higherOrder || !template.admitsProjections) return undefined;
  const tagged =
    !context.disabled?.has('local') && [...problem.pairs, ...problem.rules].every(({ left }) => isLocal(left));
  const { pairs, rules, subtermRules } = dynamicConstraints(problem, tagged);
  const setting = { rules: [...pairs, ...rules, ...subtermRules], monotone: false };
  const constraints = new Constraints();
  const encoding = template.encode(constraints, setting);
  if (!encoding) return undefined;
  yield* assertDecrease(pairs, encoding, goal, constraints);
  for (const { left, right } of [...rules, ...subtermRules]) {
    constraints.assert(encoding.compare(left, right).weak);
    yield encodingCost(left, right);
  }
  const model = yield* solve(constraints, template, context);
  if (!model) return undefined;
  const order = encoding.decode(model);
  return {
    rule: 'dynamic-reduction-pair',
    witness: { order, removed: strictIn(checkOrder(order, setting), pairs), tagged },
  };
}

function* orientAll(
  rules: readonly Rule[],
  template: OrderTemplate,
  goal: OrderGoal,
  context: SearchContext,
): Task<OrderWitness | undefined> {
  const constraints = new Constraints();
  const encoding = template.encode(constraints, { rules, monotone: true });
  if (!encoding) return undefined;
  yield* assertDecrease(rules, encoding, goal, constraints);
  const model = yield* solve(constraints, template, context);
  return model && encoding.decode(model);
}

export function* assertDecrease(
  rules: readonly Rule[],
  encoding: OrderEncoding,
  { all }: Pick<OrderGoal, 'all'>,
  constraints: Constraints,
): Task<void> {
  const strictness: Formula[] = [];
  for (const { left, right } of rules) {
    const { weak, strict } = encoding.compare(left, right);
    constraints.assert(weak);
    strictness.push(strict);
    yield encodingCost(left, right);
  }
  constraints.assert(all ? constraints.and(strictness) : constraints.or(strictness));
}

function encodingCost(left: Term, right: Term): number {
  return 30 * (left.size + right.size);
}

export function solve(
  constraints: Constraints,
  { backend }: OrderTemplate,
  { z3 }: SearchContext,
): Task<Model | undefined> {
  return constraints.solve(z3 && backend === 'z3' ? { backend, z3 } : { backend: 'sat' });
}

export function strictIn(order: Order, rules: readonly Rule[]): number[] {
  return [...rules.keys()].filter((i) => order.strict(rules[i]!.left, rules[i]!.right));
}

import { cap } from '../kernel/analysis/cap.js';
import { firstOrderView, isFirstOrderNode, usableRules, usableRulesModulo } from '../kernel/analysis/usable-rules.js';
import { isPatternSystem } from '../kernel/inference.js';
import type { Order, OrderSetting } from '../kernel/order.js';
import { checkOrder, type OrderWitness } from '../kernel/orders/registry.js';
import type { PairProblem, Problem, SystemProblem } from '../kernel/problem.js';
import { orderConstraints } from '../kernel/rules/core/reduction-pair.js';
import type { Step } from '../kernel/rules/registry.js';
import { Constraints, FALSE, TRUE, type Formula, type Model } from '../solver/constraints.js';
import { isFirstOrderRule, isFirstOrderSystem, padRule, type Rule } from '../terms/system.js';
import type { FunctionSymbol, Term } from '../terms/term.js';
import { method, switchFlag, type FlagValue, type Method, type SearchContext, type Task } from './method.js';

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
    },
    search: (problem, flags, context) =>
      searchOrder(problem, definition.template(flags as Flags), { mono: !!flags.mono, all: !!flags.all }, context),
  });
}

export interface OrderGoal {
  readonly mono: boolean;
  readonly all: boolean;
}

export function* searchOrder(
  problem: Problem,
  template: OrderTemplate,
  goal: OrderGoal,
  context: SearchContext,
): Task<Step | undefined> {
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
  if (!template.higherOrder && !isFirstOrderSystem(system)) return undefined;
  const rules = [...system.rules, ...system.weakRules];
  const witness = yield* orientAll(rules, template, goal, context);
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
  const mayLeaveOut = mayLeaveOutRules(problem, template);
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
  const mayLeaveOut = mayLeaveOutRules(problem, template);
  if (!mayLeaveOut && !problem.firstOrder && !template.higherOrder) return undefined;
  const everyRule = [...problem.rules.keys()];
  const candidates = !mayLeaveOut ? everyRule : template.higherOrder ? usableRules(problem) : callableRules(problem);
  const view = (rule: Rule): Rule => (template.higherOrder ? rule : firstOrderView(rule));
  const [pairs, rules] = [problem.pairs.map(view), candidates.map((i) => view(problem.rules[i]!))];
  const constraints = new Constraints();
  const encoding = template.encode(constraints, { rules: [...pairs, ...rules], monotone: false });
  if (!encoding) return undefined;

  const isUsable = mayLeaveOut
    ? yield* encodeUsable(problem, candidates, template, encoding, constraints)
    : candidates.map(() => TRUE);
  yield* assertDecrease(pairs, encoding, goal, constraints);
  for (const [k, { left, right }] of rules.entries()) {
    if (isUsable[k] === FALSE) continue;
    constraints.assert(constraints.implies(isUsable[k]!, encoding.compare(left, right).weak));
    yield encodingCost(left, right);
  }
  const model = yield* solve(constraints, template, context);
  if (!model) return undefined;

  const witness = encoding.decode(model);
  const order = checkOrder(witness, { rules: [...pairs, ...rules], monotone: false });
  const usable = (mayLeaveOut && usableRulesModulo(problem, (f, i) => order.regards(f, i))) || everyRule;
  return { rule: 'reduction-pair', witness: { order: witness, removed: strictIn(order, pairs), usable } };
}

function mayLeaveOutRules(problem: PairProblem, template: OrderTemplate): boolean {
  return problem.innermost !== undefined || (problem.minimal && template.admitsProjections);
}

/** The rules that are usable for some first-order order. */
function callableRules(problem: PairProblem): number[] {
  const found = new Set<number>();
  const pending: Rule[] = [...problem.pairs];
  for (const rule of pending) {
    for (const [call, indices] of cap(rule, problem).rulesAt) {
      for (const index of isFirstOrderNode(call) ? indices : []) {
        if (!found.has(index)) pending.push(padRule(problem.rules[index]!));
        found.add(index);
      }
    }
  }
  return [...found].toSorted((a, b) => a - b);
}

/** For each candidate, a formula that holds if it is usable modulo the unknown filtering. */
function* encodeUsable(
  problem: PairProblem,
  candidates: readonly number[],
  template: OrderTemplate,
  encoding: OrderEncoding,
  constraints: Constraints,
): Task<Formula[]> {
  const everything = template.higherOrder ? constraints.bool() : FALSE;
  const usable = new Map(candidates.map((index) => [index, constraints.bool()]));
  const follow = (rule: Rule, isActive: Formula): void => {
    const { rulesAt } = cap(rule, problem);
    const visit = (term: Term, isRegarded: Formula, isRight: boolean): void => {
      if (isRegarded === FALSE) return;
      if (!isFirstOrderNode(term)) return constraints.assert(constraints.implies(isRegarded, everything));
      if (term.kind !== 'fun') return;
      for (const index of (isRight && rulesAt.get(term)) || []) {
        constraints.assert(constraints.implies(isRegarded, usable.get(index)!));
      }
      term.args.forEach((arg, i) =>
        visit(arg, constraints.and([isRegarded, encoding.regards(term.symbol, i)]), isRight),
      );
    };
    if (!problem.firstOrder) visit(rule.left, isActive, false);
    visit(rule.right, isActive, true);
  };
  for (const pair of problem.pairs) follow(pair, TRUE);
  for (const [index, isUsable] of usable) {
    const rule = padRule(problem.rules[index]!);
    follow(rule, isUsable);
    yield rule.right.size * 5;
  }
  return [...usable.values()].map((isUsable) => constraints.or([everything, isUsable]));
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

import type { Order, OrderSetting } from '../../kernel/order.js';
import type { OrderWitness } from '../../kernel/orders/registry.js';
import type { Constraints, Formula, Model, SolveOptions } from '../../solver/constraints.js';
import type { Rule } from '../../terms/system.js';
import type { FunctionSymbol, Term } from '../../terms/term.js';
import type { SearchContext, Task } from '../method.js';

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
  /** Templates with the same key encode alike, so a later search can take over the solver of an earlier one. */
  readonly key?: string;
  /** Undefined if the family has no member for this setting. The kernel's setting may hold fewer rules. */
  encode(constraints: Constraints, setting: OrderSetting): OrderEncoding | undefined;
}

export interface OrderGoal {
  readonly mono: boolean;
  readonly all: boolean;
  readonly formative?: boolean;
  readonly groups?: boolean;
  /** Called once an order is certain, before the search for a better one. */
  readonly onModel?: () => void;
}

export type Comparison = ReturnType<OrderEncoding['compare']>;

export function* compareRule(
  encoding: Pick<OrderEncoding, 'compare'>,
  { left, right }: Rule,
  constraints: Constraints,
): Task<Comparison> {
  const before = constraints.effort;
  const comparison = encoding.compare(left, right);
  yield Math.ceil(constraints.effort - before) + left.size + right.size;
  return comparison;
}

export function* compareAll(
  encoding: Pick<OrderEncoding, 'compare'>,
  rules: readonly Rule[],
  constraints: Constraints,
): Task<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const rule of rules) comparisons.push(yield* compareRule(encoding, rule, constraints));
  return comparisons;
}

export interface Query extends Pick<SolveOptions, 'worthwhile'> {
  readonly constraints: Constraints;
  /** All must hold weakly, and as many as come cheaply strictly. */
  readonly comparisons: readonly Comparison[];
  readonly assumptions?: readonly Formula[];
}

export function solveDecrease(
  { constraints, comparisons, assumptions = [], worthwhile }: Query,
  { backend }: OrderTemplate,
  { all, onModel }: OrderGoal,
  { z3 }: SearchContext,
): Task<Model | undefined> {
  const wishes = comparisons.map(({ strict }) => strict);
  const demands = [
    ...assumptions,
    ...comparisons.map(({ weak }) => weak),
    ...(all ? wishes : [constraints.or(wishes)]),
  ];
  return constraints.solve({ backend, z3, assumptions: demands, wishes, worthwhile, onModel });
}

export function strictIn(order: Order, rules: readonly Rule[]): number[] {
  return [...rules.keys()].filter((i) => order.strict(rules[i]!.left, rules[i]!.right));
}

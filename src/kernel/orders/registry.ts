import * as v from 'valibot';
import { findLazily } from '../../terms/lazy-lists.js';
import type { Order, OrderKind, OrderSetting } from '../order.js';
import defer * as equational from './first-order/ac-path-order.js';
import { firstOrderOrders } from './first-order/registry.js';
import defer * as higherOrder from './higher-order/registry.js';
import defer * as finite from './finite-algebra.js';

/** The most used come first, since a lookup loads each family that it passes. */
const FAMILIES = [
  () => firstOrderOrders,
  () => higherOrder.higherOrderOrders,
  () => [finite.finiteAlgebra],
  () => [equational.acPathOrder],
] as const;

type WitnessOfKind<Kind> = Kind extends OrderKind<string, infer Witness> ? Witness : never;
export type OrderWitness = WitnessOfKind<ReturnType<(typeof FAMILIES)[number]>[number]>;

type AnyOrderKind = OrderKind<string, { kind: string }>;

function kindNamed(name: unknown): AnyOrderKind | undefined {
  return findLazily<AnyOrderKind>(FAMILIES, ({ kind }) => kind === name);
}

export const orderWitness = v.lazy((input) => {
  const name = (input as { kind?: unknown } | null | undefined)?.kind;
  return kindNamed(name)?.witness ?? v.never('unknown kind of order');
}) as unknown as v.GenericSchema<OrderWitness>;

export function kindOf(witness: { readonly kind: string }): AnyOrderKind {
  return kindNamed(witness.kind)!;
}

export function checkOrder(witness: OrderWitness, setting: OrderSetting): Order {
  return kindOf(witness).check(witness, setting);
}

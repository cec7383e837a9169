import type { OrderSetting } from '../../../kernel/order.js';
import type { OrderWitness } from '../../../kernel/orders/registry.js';
import { describerOf, type OrderDescription } from '../describer.js';
import defer * as finiteAlgebra from './finite-algebra.js';
import defer * as acPathOrder from './first-order/ac-path-order.js';
import { firstOrderOrderDescribers } from './first-order/describers.js';
import defer * as higherOrder from './higher-order/describers.js';

const FAMILIES = [
  () => firstOrderOrderDescribers,
  () => higherOrder.higherOrderOrderDescribers,
  () => finiteAlgebra.finiteAlgebraDescribers,
  () => acPathOrder.acPathOrderDescribers,
] as const;

export function describeOrder(witness: OrderWitness, setting: OrderSetting): OrderDescription {
  const describe = describerOf(FAMILIES, witness.kind) as (witness: unknown, setting: OrderSetting) => OrderDescription;
  return describe(witness, setting);
}

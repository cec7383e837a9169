import type { nijnOrders } from '../../kernel/orders/nijn/registry.js';
import type { OrderDescribers } from '../describer.js';

export const nijnOrderDescribers: OrderDescribers<typeof nijnOrders> = {};

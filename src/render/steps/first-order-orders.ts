import type { firstOrderOrders } from '../../kernel/orders/first-order/registry.js';
import type { OrderDescribers } from '../describer.js';

export const firstOrderOrderDescribers: OrderDescribers<typeof firstOrderOrders> = {};

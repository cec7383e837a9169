import type { higherOrderOrders } from '../../kernel/orders/higher-order/registry.js';
import type { OrderDescribers } from '../describer.js';

export const higherOrderOrderDescribers: OrderDescribers<typeof higherOrderOrders> = {};

export const firstOrderOrders = [] as const;

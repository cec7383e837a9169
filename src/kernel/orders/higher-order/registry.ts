export const higherOrderOrders = [] as const;

export const nijnOrders = [] as const;

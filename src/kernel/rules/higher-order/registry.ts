export const higherOrderRules = [] as const;

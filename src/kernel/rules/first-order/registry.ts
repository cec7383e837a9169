export const firstOrderRules = [] as const;

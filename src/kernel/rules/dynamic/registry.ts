export const dynamicRules = [] as const;

export const outsideRules = [] as const;

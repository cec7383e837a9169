export const loopRules = [] as const;

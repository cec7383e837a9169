export const nijnRules = [] as const;

export const translationRules = [] as const;

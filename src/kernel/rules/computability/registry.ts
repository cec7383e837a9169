import { sizedTypes } from './sized-types.js';

export const computabilityRules = [sizedTypes] as const;

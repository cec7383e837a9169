import { sizedTypes } from './sized-types.js';
import { unboxSort } from './unbox-sort.js';

export const computabilityRules = [sizedTypes, unboxSort] as const;

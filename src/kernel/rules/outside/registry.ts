import { outsideNonTermination } from './non-termination.js';
import { outsideTermination } from './termination.js';

export const outsideRules = [outsideTermination, outsideNonTermination] as const;

import { matchBounds } from './match-bounds.js';
import { stringReversal } from './string-reversal.js';

export const automataRules = [matchBounds, stringReversal] as const;

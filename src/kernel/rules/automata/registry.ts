import { conditionNarrowing } from '../first-order/condition-narrowing.js';
import { identifyConstants } from '../first-order/identify-constants.js';
import { matchBounds } from './match-bounds.js';
import { stringReversal } from './string-reversal.js';

export const automataRules = [matchBounds, stringReversal, identifyConstants, conditionNarrowing] as const;

import type { Method } from '../method.js';
import { chainMethod, splitMethod } from './chaining.js';
import { invariantsMethod, startInvariantsMethod } from './invariants.js';
import { measureMethod } from './measures.js';
import { constrainedGraphMethod, constrainedPairsMethod, forgetValuesMethod, openMethod } from './pairs.js';
import { rankMethod } from './ranking.js';
import { recurrenceMethod } from './recurrence.js';

export const integerMethods: readonly Method[] = [
  constrainedPairsMethod,
  constrainedGraphMethod,
  startInvariantsMethod,
  openMethod,
  measureMethod,
  chainMethod,
  splitMethod,
  invariantsMethod,
  rankMethod,
  forgetValuesMethod,
  recurrenceMethod,
];

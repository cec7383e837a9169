import { monotoneReductionPair } from './monotone-reduction-pair.js';
import { reductionPair } from './reduction-pair.js';
import { ruleRemoval } from './rule-removal.js';

export const orderRules = [ruleRemoval, reductionPair, monotoneReductionPair] as const;

import { dynamicGraph } from './dynamic-graph.js';
import { dynamicPairs } from './dynamic-pairs.js';
import { dynamicReductionPair } from './dynamic-reduction-pair.js';
import { nonCollapsing } from './non-collapsing.js';

export const dynamicRules = [dynamicPairs, dynamicGraph, nonCollapsing, dynamicReductionPair] as const;

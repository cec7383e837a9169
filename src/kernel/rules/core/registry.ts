import { computableSubtermCriterion } from './computable-subterm-criterion.js';
import { dependencyGraph } from './dependency-graph.js';
import { dependencyPairs } from './dependency-pairs.js';
import { monotoneReductionPair } from './monotone-reduction-pair.js';
import { noRules } from './no-rules.js';
import { reductionPair } from './reduction-pair.js';
import { ruleRemoval } from './rule-removal.js';
import { staticPairs } from './static-pairs.js';
import { subtermCriterion } from './subterm-criterion.js';

export const coreRules = [
  noRules,
  ruleRemoval,
  dependencyPairs,
  staticPairs,
  dependencyGraph,
  subtermCriterion,
  computableSubtermCriterion,
  reductionPair,
  monotoneReductionPair,
] as const;

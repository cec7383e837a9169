import { computableSubtermCriterion } from './computable-subterm-criterion.js';
import { dependencyGraph } from './dependency-graph.js';
import { dependencyPairs } from './dependency-pairs.js';
import { noRules } from './no-rules.js';
import { staticPairs } from './static-pairs.js';
import { subtermCriterion } from './subterm-criterion.js';

export const coreRules = [
  noRules,
  dependencyPairs,
  staticPairs,
  dependencyGraph,
  subtermCriterion,
  computableSubtermCriterion,
] as const;

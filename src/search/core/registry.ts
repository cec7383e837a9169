import type { Method } from '../method.js';
import { dependencyPairsMethod, emptyMethod, graphMethod, staticPairsMethod } from './pairs.js';
import { computableSubtermMethod, subtermMethod } from './subterm.js';
import { testMethods } from './tests.js';

export const coreMethods: readonly Method[] = [
  emptyMethod,
  dependencyPairsMethod,
  staticPairsMethod,
  graphMethod,
  subtermMethod,
  computableSubtermMethod,
  ...testMethods,
];

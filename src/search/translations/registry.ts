import type { Method } from '../method.js';
import {
  afsMethod,
  etaMethod,
  explicitApplicationMethod,
  fullRewritingMethod,
  generaliseMethod,
  normalRewritingMethod,
} from './semantics.js';

export const translationMethods: readonly Method[] = [
  afsMethod,
  generaliseMethod,
  explicitApplicationMethod,
  normalRewritingMethod,
  fullRewritingMethod,
  etaMethod,
];

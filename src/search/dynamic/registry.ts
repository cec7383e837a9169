import type { Method } from '../method.js';
import { dynamicGraphMethod, dynamicPairsMethod, nonCollapsingMethod } from './pairs.js';

export const dynamicMethods: readonly Method[] = [dynamicPairsMethod, dynamicGraphMethod, nonCollapsingMethod];

import type { Method } from '../method.js';
import { ruleInstancesMethod } from './rule-instances.js';
import { coverMethod, instanceOrderMethods } from './termination.js';

export const instanceMethods: readonly Method[] = [coverMethod, ...instanceOrderMethods, ruleInstancesMethod];

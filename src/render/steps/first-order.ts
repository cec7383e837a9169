import type { firstOrderRules } from '../../kernel/rules/first-order/registry.js';
import type { Describers } from '../describer.js';

export const firstOrderDescribers: Describers<typeof firstOrderRules> = {};

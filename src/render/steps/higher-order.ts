import type { higherOrderRules } from '../../kernel/rules/higher-order/registry.js';
import type { Describers } from '../describer.js';

export const higherOrderDescribers: Describers<typeof higherOrderRules> = {};

import type { dynamicRules } from '../../kernel/rules/dynamic/registry.js';
import type { Describers } from '../describer.js';

export const dynamicDescribers: Describers<typeof dynamicRules> = {};

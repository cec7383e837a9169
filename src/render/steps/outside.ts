import type { outsideRules } from '../../kernel/rules/outside/registry.js';
import type { Describers } from '../describer.js';

export const outsideDescribers: Describers<typeof outsideRules> = {};

import type { loopRules } from '../../kernel/rules/loops/registry.js';
import type { Describers } from '../describer.js';

export const loopDescribers: Describers<typeof loopRules> = {};

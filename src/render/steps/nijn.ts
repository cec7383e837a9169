import type { nijnRules } from '../../kernel/rules/nijn/registry.js';
import type { Describers } from '../describer.js';

export const nijnDescribers: Describers<typeof nijnRules> = {};

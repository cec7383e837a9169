import type { translationRules } from '../../kernel/rules/translations/registry.js';
import type { Describers } from '../describer.js';

export const translationDescribers: Describers<typeof translationRules> = {};

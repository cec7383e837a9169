import { isPatternSystem } from '../../kernel/inference.js';
import { rewritesStrings } from '../../kernel/rules/automata/string-reversal.js';
import { method, type Method } from '../method.js';
import { matchBoundsMethod } from './match-bounds.js';

const reversalMethod = method({
  name: 'reverse',
  summary: 'mirrors a string rewriting system',
  groups: [],
  flags: {},
  *search(problem) {
    return isPatternSystem(problem) && rewritesStrings(problem) ? { rule: 'string-reversal', witness: {} } : undefined;
  },
});

export const automataMethods: readonly Method[] = [matchBoundsMethod, reversalMethod];

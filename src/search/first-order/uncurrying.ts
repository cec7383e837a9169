import { isPlainSystem } from '../../kernel/inference.js';
import { appliesVariableOnTheLeft, isBinaryInOneSort } from '../../kernel/rules/first-order/uncurrying.js';
import { indexRules } from '../../terms/rule-index.js';
import { isFirstOrderSystem } from '../../terms/system.js';
import type { FunctionSymbol } from '../../terms/term.js';
import { method } from '../method.js';

export const uncurryMethod = method({
  name: 'uncurry',
  summary: 'turns the arguments that a binary application symbol hands to a symbol into its own',
  groups: [],
  flags: {},
  *search(problem) {
    if (!isPlainSystem(problem) || !isFirstOrderSystem(problem)) return undefined;
    const { rules, symbols } = problem;
    const isApplication = (symbol: FunctionSymbol): boolean =>
      2 * indexRules(rules).defining(symbol.name).length > rules.length && !appliesVariableOnTheLeft(rules, symbol);
    const application = [...symbols.values()].filter(isBinaryInOneSort).find(isApplication);
    return application && { rule: 'uncurrying', witness: { application: application.name } };
  },
});

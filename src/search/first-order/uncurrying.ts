import { isPlainSystem } from '../../kernel/inference.js';
import { appliesVariableOnTheLeft, isBinaryInOneSort, spineOf } from '../../kernel/rules/first-order/uncurrying.js';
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
      2 * rules.filter(({ left }) => spineOf(left, symbol).count > 0).length > rules.length &&
      !appliesVariableOnTheLeft(rules, symbol);
    const application = [...symbols.values()].filter(isBinaryInOneSort).find(isApplication);
    return application && { rule: 'uncurrying', witness: { application: application.name } };
  },
});

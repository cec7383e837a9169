import { printRule } from '../../terms/print.js';
import type { Rule } from '../../terms/system.js';
import { demand, pick } from '../inference.js';
import type { Order } from '../order.js';

/** The rules at the `strict` indices decrease strictly, and the others weakly. */
export function demandOriented(order: Order, rules: readonly Rule[], strict: readonly number[] = []): void {
  pick(rules, strict, 'rule or pair');
  const isStrict = new Set(strict);
  rules.forEach((rule, i) => {
    const holds = isStrict.has(i) ? order.strict(rule.left, rule.right) : order.weak(rule.left, rule.right);
    demand(holds, () => `${printRule(rule)} does not decrease ${isStrict.has(i) ? 'strictly' : 'weakly'}`);
  });
}

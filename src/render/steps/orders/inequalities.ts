import type { OrderSetting } from '../../../kernel/order.js';
import { kindOf, type OrderWitness } from '../../../kernel/orders/registry.js';
import type { Rule } from '../../../terms/system.js';
import type { Term } from '../../../terms/term.js';
import type { OrderDescription } from '../describer.js';
import { infix, paragraph, table, type Block, type Expression, type Inline } from '../../document/document.js';
import { describeOrder } from './order.js';

/** One comparison that a step has checked. */
export interface Inequality {
  /** The rule or pair whose number the row shows, if it stands for one. */
  readonly rule?: Rule | undefined;
  /** The sides as the order sees them. */
  readonly seen: Rule;
  readonly strict: boolean;
}

/** An inequality for each rule, strict at the listed indices. `seen` runs parallel to `rules`. */
export function inequalities(rules: readonly Rule[], strict: readonly number[], seen = rules): Inequality[] {
  const isStrict = new Set(strict);
  return rules.map((rule, i) => ({ rule, seen: seen[i]!, strict: isStrict.has(i) }));
}

export interface ShownOrder {
  /** Fits in a sentence: "a linear polynomial interpretation". */
  readonly title: string;
  readonly blocks: readonly Block[];
  /** For the `sources` of the step's description. */
  readonly sources: readonly string[];
}

/** An order's parameters, and the inequalities that follow from them. */
export function showOrder(witness: OrderWitness, setting: OrderSetting, compared: readonly Inequality[]): ShownOrder {
  const order = describeOrder(witness, setting);
  return {
    title: order.title,
    blocks: [paragraph(`Take ${order.title}.`), ...order.blocks, ...showInequalities(compared, order)],
    sources: [kindOf(witness).source, ...(order.sources ?? [])],
  };
}

/** Compares values if the order is an interpretation, and terms if not. */
function showInequalities(compared: readonly Inequality[], { value }: Pick<OrderDescription, 'value'>): Block[] {
  const side = (term: Term): Expression => value?.(term) ?? { kind: 'term', term };
  const rows = compared.map(({ rule, seen, strict }): Inline[] => [
    rule ? { refer: [rule] } : '',
    { math: infix(strict ? '>' : '>=', [side(seen.left), side(seen.right)]) },
  ]);
  return [paragraph(value ? 'The left and right sides then have these values:' : 'Then:'), table(rows)];
}

import { pairProblem, pick } from '../../../kernel/inference.js';
import type { OrderWitness } from '../../../kernel/orders/registry.js';
import type { Problem } from '../../../kernel/problem.js';
import { orderConstraints } from '../../../kernel/rules/orders/reduction-pair.js';
import type { orderRules } from '../../../kernel/rules/orders/registry.js';
import { removalSystem, rulesToOrient } from '../../../kernel/rules/relative/systems.js';
import type { Rule } from '../../../terms/system.js';
import type { Describers } from '../describer.js';
import { paragraph, type Block, type Description } from '../../document/document.js';
import { agree } from '../../document/wording.js';
import { removal } from '../removal.js';
import { inequalities, showOrder } from './inequalities.js';

export const orderRuleDescribers: Describers<typeof orderRules> = {
  'rule-removal': ({ problem, witness: { order, removed } }) => {
    const all = rulesToOrient(removalSystem(problem));
    const { title, blocks, sources } = showOrder(order, { rules: all, monotone: true }, inequalities(all, removed));
    return { title: `Rule removal with ${title}`, blocks: [...blocks, removal(pick(all, removed, 'rule'))], sources };
  },

  'reduction-pair': ({ problem, witness }) => showReductionPair(problem, witness),

  'monotone-reduction-pair': ({ problem, witness }) => showReductionPair(problem, witness, witness.removedRules),
};

/** `removedRules` is given exactly if the order is monotone. */
export function showReductionPair(
  problem: Problem,
  { order, removed, usable }: { order: OrderWitness; removed: readonly number[]; usable: readonly number[] },
  removedRules?: readonly number[],
): Description {
  const whole = pairProblem(problem);
  const rules = pick(whole.rules, usable, 'rule');
  const seen = orderConstraints(whole, order, usable, removedRules !== undefined);
  const { title, blocks, sources } = showOrder(order, seen.setting, [
    ...inequalities(whole.pairs, removed, seen.pairs),
    ...inequalities(rules, removedRules ?? [], seen.rules),
  ]);
  const isAllUsable = rules.length === whole.rules.length;
  const gone = [...pick(whole.pairs, removed, 'pair'), ...pick(rules, removedRules ?? [], 'rule')];
  return {
    title: `${removedRules ? 'Monotone reduction' : 'Reduction'} pair with ${title}`,
    blocks: [
      ...(isAllUsable ? [] : [usableNote(rules)]),
      ...blocks,
      ...(gone.length > 0 ? [removal(gone)] : []),
      ...(removedRules && !isAllUsable
        ? [paragraph('The order is monotone, so the rules that are not usable are removed.')]
        : []),
    ],
    sources,
  };
}

function usableNote(rules: readonly Rule[]): Block {
  const where = 'at the positions that the order below regards.';
  if (rules.length === 0) return paragraph(`No rule is usable ${where}`);
  return paragraph('Only ', { refer: rules }, ` ${agree(rules, 'is', 'are')} usable ${where}`);
}

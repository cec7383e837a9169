import type { OrderSetting } from '../../../../kernel/order.js';
import type { AcPathOrderWitness } from '../../../../kernel/orders/first-order/ac-path-order.js';
import type { LexicographicWitness } from '../../../../kernel/orders/first-order/lexicographic.js';
import { pathOrderTable, type PathOrderWitness } from '../../../../kernel/orders/first-order/path-order.js';
import type { firstOrderOrders } from '../../../../kernel/orders/first-order/registry.js';
import type { OrderDescribers, OrderDescription } from '../../describer.js';
import {
  call,
  infix,
  name,
  paragraph,
  table,
  type Block,
  type Expression,
  type Inline,
} from '../../../document/document.js';
import { algebraDescribers, argument, parametersOf, symbolsOf } from './algebras.js';

export const firstOrderOrderDescribers: OrderDescribers<typeof firstOrderOrders> = {
  ...algebraDescribers,
  'path-order': describePathOrder,
  lexicographic(witness, setting) {
    const [first, second] = [describePart(witness.first, setting), describePart(witness.second, setting)];
    return {
      title: 'a lexicographic combination of two orders',
      blocks: [
        paragraph(`Terms are compared first by ${first.title}.`),
        ...first.blocks,
        paragraph(`Where that decreases only weakly, ${second.title} decides.`),
        ...second.blocks,
      ],
    };
  },
};

function describePart(witness: LexicographicWitness['second'], setting: OrderSetting): OrderDescription {
  return firstOrderOrderDescribers[witness.kind](witness as never, setting);
}

function describePathOrder({ algebra, symbols }: PathOrderWitness, setting: OrderSetting): OrderDescription {
  const entries = symbolsOf(setting).map(pathOrderTable(symbols));
  const blocks: Block[] = [];
  if (algebra) {
    const weights = describePart(algebra, setting);
    blocks.push(paragraph(`The weights are ${weights.title}.`), ...weights.blocks);
  }
  blocks.push(...showRanking(entries));
  const family = algebra ? 'weighted' : entries.some(({ mode }) => mode === 'multiset') ? 'recursive' : 'lexicographic';
  return { title: `a ${family} path order`, blocks };
}

export function showRanking(entries: readonly (PathOrderWitness | AcPathOrderWitness)['symbols'][number][]): Block[] {
  const ranked = entries.filter(({ mode }) => mode !== 'collapse');
  const classes = [...new Set(ranked.map(({ precedence }) => precedence))]
    .toSorted((a, b) => b - a)
    .map((level) => ranked.filter(({ precedence }) => precedence === level).map((entry) => name(entry.name)));
  const statuses = entries
    .filter(({ arity }) => arity > 0)
    .map(({ name: symbol, arity, status, mode }): Inline[] => {
      const items = status.map(argument);
      const compared: Expression =
        mode === 'collapse' ? items[0]! : { kind: mode === 'lexicographic' ? 'list' : 'multiset', items };
      const verb = mode === 'collapse' ? 'stands for' : mode === 'flat' ? 'flattens and compares' : 'compares';
      return [{ math: call(name(symbol), parametersOf(arity)) }, verb, { math: compared }];
    });
  const blocks: Block[] = [];
  if (classes.length > 0) {
    const chain = classes.map((members) => infix('~', members));
    blocks.push(paragraph('The precedence is ', { math: infix('>', chain) }, '.'));
  }
  if (statuses.length > 0) blocks.push(paragraph('The status is:'), table(statuses));
  return blocks;
}

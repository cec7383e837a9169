import { acPathOrderTable, type acPathOrder } from '../../../../kernel/orders/first-order/ac-path-order.js';
import type { OrderDescribers } from '../../describer.js';
import { symbolsOf } from './algebras.js';
import { showRanking } from './describers.js';

export const acPathOrderDescribers: OrderDescribers<[typeof acPathOrder]> = {
  'ac-path-order': ({ symbols }, setting) => ({
    title: 'an AC-compatible recursive path order',
    blocks: showRanking(symbolsOf(setting).map(acPathOrderTable(symbols))),
  }),
};

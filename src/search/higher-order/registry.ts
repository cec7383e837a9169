import type { Method } from '../method.js';
import { embedMethod, eraseMethod, formativeMethod, inlineMethod, redundantMethod } from './simplify.js';

export const higherOrderMethods: readonly Method[] = [
  inlineMethod,
  redundantMethod,
  embedMethod,
  eraseMethod,
  formativeMethod,
];

import type { Method } from '../method.js';

export const higherOrderMethods: readonly Method[] = [];

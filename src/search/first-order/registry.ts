import type { Method } from '../method.js';

export const firstOrderMethods: readonly Method[] = [];

import type { Method } from '../method.js';

export const outsideMethods: readonly Method[] = [];

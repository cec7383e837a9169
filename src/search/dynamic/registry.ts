import type { Method } from '../method.js';

export const dynamicMethods: readonly Method[] = [];

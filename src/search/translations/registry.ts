import type { Method } from '../method.js';

export const translationMethods: readonly Method[] = [];

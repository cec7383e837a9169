import type { Method } from '../../method.js';

export const firstOrderOrderMethods: readonly Method[] = [];

import type { Method } from '../../method.js';

export const higherOrderOrderMethods: readonly Method[] = [];

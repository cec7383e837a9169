import type { Method } from '../method.js';

export const loopMethods: readonly Method[] = [];

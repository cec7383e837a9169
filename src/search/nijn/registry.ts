import type { Method } from '../method.js';

export const nijnMethods: readonly Method[] = [];

import type { Method } from '../method.js';
import { sizedTypesMethod } from './sized-types.js';

export const computabilityMethods: readonly Method[] = [sizedTypesMethod];

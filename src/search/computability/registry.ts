import type { Method } from '../method.js';
import { sizedTypesMethod } from './sized-types.js';
import { unboxSortMethod } from './unbox-sort.js';

export const computabilityMethods: readonly Method[] = [sizedTypesMethod, unboxSortMethod];

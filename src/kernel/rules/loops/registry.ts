import { loop } from './loop.js';

export const loopRules = [loop] as const;

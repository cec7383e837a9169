import { differenceInterpretation } from './difference-interpretation.js';

export const differenceRules = [differenceInterpretation] as const;

import { higherOrderInterpretation } from './interpretation.js';
import { starHorpo } from './star-horpo.js';

export const higherOrderOrders = [higherOrderInterpretation, starHorpo] as const;

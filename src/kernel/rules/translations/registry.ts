import { afsToAfsm } from './afs-to-afsm.js';
import { etaExpansion } from './eta-expansion.js';
import { explicitApplication } from './explicit-application.js';
import { fullRewriting } from './full-rewriting.js';
import { generaliseApplications } from './generalise-applications.js';
import { normalRewriting } from './normal-rewriting.js';
import { polymorphicSchema } from './polymorphic-schema.js';
import { typeInstances } from './type-instances.js';

export const translationRules = [
  afsToAfsm,
  explicitApplication,
  generaliseApplications,
  etaExpansion,
  normalRewriting,
  fullRewriting,
  polymorphicSchema,
  typeInstances,
] as const;

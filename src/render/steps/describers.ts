import type { Problem } from '../../kernel/problem.js';
import type { Step } from '../../kernel/rules/registry.js';
import type { Description } from '../document/document.js';
import { describerOf, type CheckedStep } from './describer.js';
import defer * as automata from './automata/describers.js';
import defer * as computability from './computability/describers.js';
import { coreDescribers } from './core/describers.js';
import defer * as dynamic from './dynamic/describers.js';
import defer * as equational from './equational/describers.js';
import defer * as evaluation from './evaluation/describers.js';
import defer * as firstOrder from './first-order/describers.js';
import { higherOrderDescribers } from './higher-order/describers.js';
import defer * as instances from './instances/describers.js';
import defer * as integers from './integers/describers.js';
import defer * as loops from './loops/describers.js';
import defer * as nijn from './nijn/describers.js';
import defer * as orders from './orders/describers.js';
import defer * as outside from './outside/describers.js';
import defer * as polymorphism from './polymorphism/describers.js';
import defer * as relative from './relative/describers.js';
import defer * as translations from './translations/describers.js';

/** The most used come first, since a lookup loads each area that it passes. */
const AREAS = [
  () => coreDescribers,
  () => higherOrderDescribers,
  () => orders.orderRuleDescribers,
  () => computability.computabilityDescribers,
  () => loops.loopDescribers,
  () => translations.translationDescribers,
  () => firstOrder.firstOrderDescribers,
  () => dynamic.dynamicDescribers,
  () => automata.automataDescribers,
  () => relative.relativeDescribers,
  () => instances.instanceDescribers,
  () => evaluation.evaluationDescribers,
  () => equational.equationalDescribers,
  () => polymorphism.polymorphismDescribers,
  () => integers.integerDescribers,
  () => nijn.nijnDescribers,
  () => outside.outsideDescribers,
] as const;

export function describeStep({ rule, witness }: Step, problem: Problem, subproblems: readonly Problem[]): Description {
  // This fails to compile if a rule of the kernel has no description.
  const describe = describerOf(AREAS, rule) as (step: CheckedStep<unknown>) => Description;
  return describe({ problem, witness, subproblems });
}

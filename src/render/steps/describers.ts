import type { Problem } from '../../kernel/problem.js';
import type { RuleName, Step } from '../../kernel/rules/registry.js';
import type { CheckedStep } from '../describer.js';
import type { Description } from '../document.js';
import { automataDescribers } from './automata.js';
import { computabilityDescribers } from './computability.js';
import { coreDescribers } from './core.js';
import { dynamicDescribers } from './dynamic.js';
import { firstOrderDescribers } from './first-order.js';
import { higherOrderDescribers } from './higher-order.js';
import { loopDescribers } from './loops.js';
import { nijnDescribers } from './nijn.js';
import { orderRuleDescribers } from './order-rules.js';
import { outsideDescribers } from './outside.js';
import { translationDescribers } from './translations.js';

/** In the order of the kernel's areas, and opened as late. */
const AREAS = [
  () => coreDescribers,
  () => translationDescribers,
  () => higherOrderDescribers,
  () => loopDescribers,
  () => firstOrderDescribers,
  () => orderRuleDescribers,
  () => computabilityDescribers,
  () => automataDescribers,
  () => dynamicDescribers,
  () => nijnDescribers,
  () => outsideDescribers,
] as const;

type NamesIn<Area> = Area extends () => infer Describers ? keyof Describers : never;

export function describeStep({ rule, witness }: Step, problem: Problem, subproblems: readonly Problem[]): Description {
  // This fails to compile if a rule of the kernel has no description.
  const name: NamesIn<(typeof AREAS)[number]> = rule;
  const area = AREAS.find((describers) => name in describers())!;
  const describe = (area() as Record<RuleName, (step: CheckedStep<unknown>) => Description>)[name];
  return describe({ problem, witness, subproblems });
}

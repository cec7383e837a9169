import type { Problem } from '../../kernel/problem.js';
import type { RULES, Step } from '../../kernel/rules/registry.js';
import type { CheckedStep, Describers } from '../describer.js';
import type { Description } from '../document.js';
import { automataDescribers } from './automata.js';
import { computabilityDescribers } from './computability.js';
import { coreDescribers } from './core.js';
import { dynamicDescribers } from './dynamic.js';
import { firstOrderDescribers } from './first-order.js';
import { higherOrderDescribers } from './higher-order.js';
import { loopDescribers } from './loops.js';
import { nijnDescribers } from './nijn.js';
import { outsideDescribers } from './outside.js';
import { translationDescribers } from './translations.js';

/** The type demands an entry for every rule of the kernel. */
const DESCRIBERS: Describers<typeof RULES> = {
  ...translationDescribers,
  ...coreDescribers,
  ...firstOrderDescribers,
  ...automataDescribers,
  ...higherOrderDescribers,
  ...computabilityDescribers,
  ...dynamicDescribers,
  ...loopDescribers,
  ...nijnDescribers,
  ...outsideDescribers,
};

export function describeStep({ rule, witness }: Step, problem: Problem, subproblems: readonly Problem[]): Description {
  const describe = DESCRIBERS[rule] as (step: CheckedStep<unknown>) => Description;
  return describe({ problem, witness, subproblems });
}

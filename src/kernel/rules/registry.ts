import type { InferenceRule } from '../inference.js';
import { computabilityRules } from './computability/registry.js';
import { automataRules } from './automata/registry.js';
import { coreRules } from './core/registry.js';
import { dynamicRules } from './dynamic/registry.js';
import { firstOrderRules } from './first-order/registry.js';
import { higherOrderRules } from './higher-order/registry.js';
import { loopRules } from './loops/registry.js';
import { nijnRules } from './nijn/registry.js';
import { orderRules } from './orders/registry.js';
import { outsideRules } from './outside/registry.js';
import { translationRules } from './translations/registry.js';

/** An area is opened only if those before it lack the name, so the command line loads few of them. */
const AREAS = [
  () => coreRules,
  () => translationRules,
  () => higherOrderRules,
  () => loopRules,
  () => firstOrderRules,
  () => orderRules,
  () => computabilityRules,
  () => automataRules,
  () => dynamicRules,
  () => nijnRules,
  () => outsideRules,
] as const;

type AnyRule = ReturnType<(typeof AREAS)[number]>[number];

/** A rule's name with a witness for it. */
export type StepOf<Rule> =
  Rule extends InferenceRule<infer Name, infer Witness> ? { readonly rule: Name; readonly witness: Witness } : never;

export type Step = StepOf<AnyRule>;
export type RuleName = Step['rule'];

export function ruleNamed(name: string): InferenceRule<string, unknown> | undefined {
  for (const area of AREAS) for (const rule of area()) if (rule.name === name) return rule;
  return undefined;
}

import { findLazily } from '../../terms/lazy-lists.js';
import type { InferenceRule } from '../inference.js';
import defer * as automata from './automata/registry.js';
import defer * as computability from './computability/registry.js';
import { coreRules } from './core/registry.js';
import defer * as dynamic from './dynamic/registry.js';
import defer * as equational from './equational/registry.js';
import defer * as evaluation from './evaluation/registry.js';
import defer * as firstOrder from './first-order/registry.js';
import { higherOrderRules } from './higher-order/registry.js';
import defer * as instances from './instances/registry.js';
import defer * as integers from './integers/registry.js';
import defer * as loops from './loops/registry.js';
import defer * as nijn from './nijn/registry.js';
import defer * as orders from './orders/registry.js';
import defer * as outside from './outside/registry.js';
import defer * as polymorphism from './polymorphism/registry.js';
import defer * as relative from './relative/registry.js';
import defer * as translations from './translations/registry.js';

/** The most used come first, since a lookup loads each area that it passes. */
const AREAS = [
  () => coreRules,
  () => higherOrderRules,
  () => orders.orderRules,
  () => computability.computabilityRules,
  () => loops.loopRules,
  () => translations.translationRules,
  () => firstOrder.firstOrderRules,
  () => dynamic.dynamicRules,
  () => automata.automataRules,
  () => relative.relativeRules,
  () => instances.instanceRules,
  () => evaluation.evaluationRules,
  () => equational.equationalRules,
  () => polymorphism.polymorphismRules,
  () => integers.integerRules,
  () => nijn.nijnRules,
  () => outside.outsideRules,
] as const;

/** A rule's name with a witness for it. */
export type StepOf<Rule> =
  Rule extends InferenceRule<infer Name, infer Witness> ? { readonly rule: Name; readonly witness: Witness } : never;

export type Step = StepOf<ReturnType<(typeof AREAS)[number]>[number]>;
export type RuleName = Step['rule'];

export function allRules(): readonly InferenceRule<RuleName, unknown>[] {
  return AREAS.flatMap<InferenceRule<RuleName, unknown>>((area) => area());
}

export function ruleNamed(name: string): InferenceRule<string, unknown> | undefined {
  return findLazily<InferenceRule<string, unknown>>(AREAS, (rule) => rule.name === name);
}

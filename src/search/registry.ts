import { findLazily, type LazyLists } from '../terms/lazy-lists.js';
import type { Method } from './method.js';
import defer * as automata from './automata/registry.js';
import defer * as computability from './computability/registry.js';
import { coreMethods } from './core/registry.js';
import defer * as dynamic from './dynamic/registry.js';
import defer * as equational from './equational/registry.js';
import defer * as evaluation from './evaluation/registry.js';
import defer * as firstOrder from './first-order/registry.js';
import { higherOrderMethods } from './higher-order/registry.js';
import defer * as instances from './instances/registry.js';
import defer * as integers from './integers/registry.js';
import { loopMethods } from './loops/registry.js';
import defer * as nijn from './nijn/registry.js';
import defer * as finiteAlgebra from './orders/finite-algebra.js';
import defer * as firstOrderOrders from './orders/first-order/registry.js';
import defer * as higherOrderOrders from './orders/higher-order/registry.js';
import defer * as outside from './outside/registry.js';
import defer * as polymorphism from './polymorphism/registry.js';
import defer * as relative from './relative/registry.js';
import { translationMethods } from './translations/registry.js';

/** The most used come first, since a lookup loads each area that it passes. */
const AREAS: LazyLists<Method> = [
  () => coreMethods,
  () => loopMethods,
  () => translationMethods,
  () => higherOrderMethods,
  () => firstOrderOrders.firstOrderOrderMethods,
  () => computability.computabilityMethods,
  () => firstOrder.firstOrderMethods,
  () => higherOrderOrders.higherOrderOrderMethods,
  () => [finiteAlgebra.finiteAlgebraMethod],
  () => dynamic.dynamicMethods,
  () => automata.automataMethods,
  () => outside.outsideMethods,
  () => relative.relativeMethods,
  () => instances.instanceMethods,
  () => evaluation.evaluationMethods,
  () => equational.equationalMethods,
  () => polymorphism.polymorphismMethods,
  () => integers.integerMethods,
  () => nijn.nijnMethods,
];

export function allMethods(): readonly Method[] {
  return AREAS.flatMap((area) => area());
}

export function methodNamed(name: string): Method | undefined {
  return findLazily(AREAS, (method) => method.name === name);
}

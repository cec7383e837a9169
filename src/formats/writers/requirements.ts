import { printRule } from '../../terms/print.js';
import { subterms } from '../../terms/subterms.js';
import {
  allRules,
  hasExtraVariables,
  isFirstOrderSystem,
  isPatternRule,
  type Rule,
  type System,
} from '../../terms/system.js';
import { sortsIn, typeOrder, type Type } from '../../terms/types.js';
import { matchAt, quote } from '../source.js';

/** The target format cannot say what the system means. */
export class Inexpressible extends Error {
  override readonly name = 'Inexpressible';
}

export function insist(condition: boolean, reason: string): asserts condition {
  if (!condition) throw new Inexpressible(reason);
}

export function insistOnRules(system: System, holds: (rule: Rule) => boolean, lack: string): void {
  const rule = allRules(system).find((one) => !holds(one));
  if (rule)
    throw new Inexpressible(
      `it has no ${lack}, as in ${rule.line ? `the rule on line ${rule.line}` : quote(printRule(rule))}`,
    );
}

export function insistOnSymbolHeads(system: System): void {
  insistOnRules(system, ({ left }) => left.kind === 'fun', 'left sides that do not start with a symbol');
  insistOnRules(system, (rule) => !hasExtraVariables(rule), 'variables that occur on the right only');
}

export function insistOnPatterns(system: System): void {
  insistOnSymbolHeads(system);
  insistOnRules(system, isPatternRule, 'applied variables or redexes on the left');
}

/** On first-order rules all monomorphic semantics agree. */
export function insistOnUnionBeta(system: System): void {
  insist(system.semantics !== 'polymorphic', 'it has no type variables');
  if (isFirstOrderSystem(system)) return;
  insist(system.semantics !== 'hrs', 'it does not rewrite modulo beta and eta, as an HRS does');
  insist(system.semantics !== 'beta-first', 'it cannot say that terms are kept beta-normal');
}

/** Arities matter where an application on the left could otherwise match a symbol that lacks arguments. */
export function insistOnNoArities(system: System): void {
  const matched = new Set<string>();
  for (const sub of allRules(system).flatMap(({ left }) => subterms(left))) {
    if (sub.kind !== 'meta') continue;
    for (const { key } of suffixes(sub.variable.type).slice(sub.variable.arity, sub.args.length)) matched.add(key);
  }
  for (const [name, arity] of system.arities ?? []) {
    const matters = suffixes(system.symbols.get(name)!.type)
      .slice(0, arity)
      .some(({ key }) => matched.has(key));
    insist(!matters, `it has no arities, and that of ${quote(name)} limits what an applied variable matches`);
  }
}

/** The type after 0, 1, 2 and more arguments, while it is a function type. */
function suffixes(type: Type): Type[] {
  const found: Type[] = [];
  for (let rest = type; rest.kind === 'arrow'; rest = rest.to) found.push(rest);
  return found;
}

export function insistOnNames(names: Iterable<string>, pattern: RegExp, what: string): void {
  for (const name of names)
    insist(matchAt(pattern, name, 0) === name, `${quote(name)} cannot be the name of ${what} there`);
}

/** The sorts of the symbols, and those that occur in rules only. */
export function sortNames(system: System): Set<string> {
  const inRules = allRules(system).flatMap(({ left, right }) => [...subterms(left), ...subterms(right)]);
  const types = new Map([...system.symbols.values(), ...inRules].map(({ type }) => [type.key, type]));
  return new Set([...types.values()].flatMap(sortsIn).map(({ name }) => name));
}

/** First-order symbols and rules over one sort. */
export function isUnsorted(system: System): boolean {
  const isFirstOrder =
    isFirstOrderSystem(system) && [...system.symbols.values()].every(({ type }) => typeOrder(type) <= 1);
  return isFirstOrder && sortNames(system).size <= 1;
}

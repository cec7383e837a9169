import { cyclicComponents } from '../../kernel/analysis/components.js';
import { graphOf } from '../../kernel/rules/integers/graph.js';
import { recordAt } from '../../kernel/rules/integers/open-argument.js';
import { areConstrainedPairs, isConstrainedSystem } from '../../kernel/rules/integers/problems.js';
import type { AccessibilityClaim } from '../../kernel/rules/integers/static-pairs.js';
import { substitute } from '../../terms/substitution.js';
import { asFun, rootName, type Rule, type System } from '../../terms/system.js';
import { sameHead, type Term } from '../../terms/term.js';
import { INT, valueTerm, valueVariables } from '../../terms/theory.js';
import { sameType } from '../../terms/types.js';
import { isVariable } from '../../terms/unification.js';
import { findAccessibility } from '../core/sort-order.js';
import { method } from '../method.js';
import { rehearse } from './refuter.js';

export const constrainedPairsMethod = method({
  name: 'int-static',
  summary: 'static dependency pairs with guards',
  groups: ['dp'],
  covers: ['constraints'],
  flags: {},
  *search(problem) {
    const witness = isConstrainedSystem(problem) && accessibilityOf(problem);
    return witness ? { rule: 'constrained-pairs', witness } : undefined;
  },
});

export function accessibilityOf(system: System): AccessibilityClaim | undefined {
  const found = findAccessibility({ ...system, rules: system.rules.map(withValues) });
  return (
    found && {
      ranks: [...found.ranks],
      accessible: Array.from(found.accessible, ([name, indices]) => [name, [...indices]]),
    }
  );
}

/** A variable that stands for a value need not be accessible. */
function withValues(rule: Rule): Rule {
  const values = valueVariables(rule).map(
    ({ name, type }) => [name, valueTerm(sameType(type, INT) ? 0n : true)] as const,
  );
  return { ...rule, right: substitute(rule.right, new Map(values)) };
}

export const constrainedGraphMethod = method({
  name: 'int-sccs',
  summary: 'splits the dependency graph, without the edges whose guards contradict each other',
  groups: ['graph'],
  covers: ['constraints'],
  flags: {},
  *search(problem) {
    const found = areConstrainedPairs(problem) && (yield* rehearse((arithmetic) => graphOf(problem, arithmetic)));
    if (!found) return undefined;
    const components = cyclicComponents(found.result);
    if (components[0]?.length === problem.pairs.length) return undefined;
    return { rule: 'constrained-graph', witness: { components, refutations: found.refutations } };
  },
});

export const forgetValuesMethod = method({
  name: 'forget-values',
  summary: 'drops the guards and identifies all integers, so that the methods without constraints apply',
  groups: [],
  covers: ['constraints'],
  flags: {},
  *search(problem) {
    return isConstrainedSystem(problem) || areConstrainedPairs(problem)
      ? { rule: 'forget-values', witness: {} }
      : undefined;
  },
});

export const openMethod = method({
  name: 'int-open',
  summary: 'replaces an argument that always is one constructor by the arguments of that',
  groups: [],
  covers: ['constraints'],
  flags: {},
  *search(problem) {
    if (!areConstrainedPairs(problem)) return undefined;
    for (const { right } of problem.pairs) {
      const symbol = asFun(right).symbol.name;
      const patternsAt = (index: number): Term[] =>
        problem.pairs.filter((pair) => rootName(pair) === symbol).map(({ left }) => left.args[index]!);
      for (const index of right.args.keys()) {
        const record = recordAt(problem, symbol, index);
        const matching = record ? patternsAt(index).filter((pattern) => !isVariable(pattern)) : [];
        // Without a pattern there is nothing to gain, and opening could go on for ever.
        if (matching.length > 0 && matching.every((pattern) => sameHead(pattern, record!)))
          return { rule: 'open-argument', witness: { symbol, index } };
      }
    }
    return undefined;
  },
});

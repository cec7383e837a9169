import * as v from 'valibot';
import { areDistinctVariables } from '../../../terms/matching.js';
import { shift } from '../../../terms/substitution.js';
import { subterms } from '../../../terms/subterms.js';
import { padRule, type Rule } from '../../../terms/system.js';
import { bound, lambda, mapChildren, meta, type MetaVariable, type Term } from '../../../terms/term.js';
import { demand, inferenceRule } from '../../inference.js';
import { expandRule } from './eta-expansion.js';
import { afsm, fullSystem } from './translation.js';

/**
 * `F[x, y]` matches all that the application `F x y` does, and more (docs/soundness/translations.md).
 * - Each left side is headed by a symbol and has no redex.
 * - In a left side, every occurrence of a variable has the same number of arguments: distinct bound variables.
 * - Without `eta`, it has at least that many on the right. With `eta`, all rules are eta-expanded.
 */
export const generaliseApplications = inferenceRule({
  name: 'generalise-applications',
  source: 'wanda-ts, docs/soundness/translations.md, "Applied variables as patterns".',
  witness: v.strictObject({ eta: v.boolean() }),
  apply(problem, { eta }) {
    const system = fullSystem(problem, 'afs');
    const rules = system.rules.map((written) => {
      const arities = patternArities(written);
      demand(arities, 'a left side is not a pattern, even with the arguments of its variables in brackets');
      demand(eta || !lacksArguments(written.right, arities), 'a variable has fewer arguments on the right');
      const rule = eta ? padRule(written) : written;
      const [left, right] = [bracket(rule.left, arities), bracket(rule.right, arities)];
      const general = left === rule.left && right === rule.right ? rule : { ...rule, left, right };
      return eta ? expandRule(general) : general;
    });
    return { subproblems: [afsm(system.symbols, rules)], complete: false };
  },
});

/** The number of arguments of each variable of the left side, if putting them in brackets makes it a pattern. */
export function patternArities({ left }: Rule): Map<string, number> | undefined {
  const arities = new Map<string, number>();
  for (const sub of subterms(left)) {
    if (sub.kind === 'redex') return undefined;
    if (sub.kind !== 'meta') continue;
    const { name } = sub.variable;
    if (!areDistinctVariables(sub.args) || (arities.get(name) ?? sub.args.length) !== sub.args.length) return undefined;
    arities.set(name, sub.args.length);
  }
  return left.kind === 'fun' ? arities : undefined;
}

export function lacksArguments(term: Term, arities: ReadonlyMap<string, number>): boolean {
  return subterms(term).some((sub) => sub.kind === 'meta' && sub.args.length < (arities.get(sub.variable.name) ?? 0));
}

function bracket(term: Term, arities: ReadonlyMap<string, number>): Term {
  const inner = mapChildren(term, (child) => bracket(child, arities));
  if (inner.kind !== 'meta') return inner;
  const arity = arities.get(inner.variable.name) ?? inner.variable.arity;
  return arity === inner.variable.arity ? inner : saturate({ ...inner.variable, arity }, inner.args, inner.type);
}

/** The meta-application, under abstractions for the arguments that it lacks. */
function saturate(variable: MetaVariable, args: readonly Term[], type: Term['type']): Term {
  if (args.length >= variable.arity || type.kind === 'sort') return meta(variable, args);
  const more = [...args.map((arg) => shift(arg, 1)), bound(0, type.from)];
  return lambda('x', type.from, saturate(variable, more, type.to));
}

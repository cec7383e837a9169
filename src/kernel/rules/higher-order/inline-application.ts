import * as v from 'valibot';
import { isLinear } from '../../../terms/subterms.js';
import { isPatternRule, rootName, signatureOf, type Rule } from '../../../terms/system.js';
import { apply, bound, equal, lambda, mapChildren, withArgs, type Term } from '../../../terms/term.js';
import { isVariable } from '../../../terms/unification.js';
import { demand, inferenceRule, natural, pick, plainSystem } from '../../inference.js';
import { derive, without } from '../../problem.js';

/**
 * A symbol that only encodes application can be replaced by application; see docs/soundness/simplification.md. Left
 * sides may stop being patterns, so the result may be an AFS. Not complete: more terms match.
 * - The rule is `ap F X1 ... Xn => F X1 ... Xn`, with distinct variables.
 * - No other rule defines `ap`.
 */
export const inlineApplication = inferenceRule({
  name: 'inline-application',
  source: 'wanda-ts, docs/soundness/simplification.md.',
  witness: v.strictObject({ rule: natural }),
  apply(problem, witness) {
    const system = plainSystem(problem);
    const definition = pick(system.rules, [witness.rule], 'rule')[0]!;
    demand(isApplicationRule(definition), 'the rule does not merely apply its first argument to the others');
    const name = rootName(definition);
    const others = without(system.rules, [witness.rule]);
    demand(!others.some((rule) => rootName(rule) === name), `${name} has further rules`);

    const inline = (term: Term): Term => {
      const inner = mapChildren(term, inline);
      if (inner.kind !== 'fun' || inner.symbol.name !== name) return inner;
      const [head, ...args] = inner.args;
      const { type } = definition.left.args[0]!;
      return head ? apply(head, args) : lambda('f', type, bound(0, type));
    };
    const rules = others.map((rule) => ({ ...rule, left: inline(rule.left), right: inline(rule.right) }));
    const symbols = signatureOf([...system.symbols.values()].filter((symbol) => symbol.name !== name));
    const semantics = rules.every(isPatternRule) ? 'afsm' : 'afs';
    return { subproblems: [derive(system, { semantics, symbols, rules, arities: new Map() })], complete: false };
  },
});

export function isApplicationRule({ left, right }: Rule): boolean {
  if (!left.args.every(isVariable) || !isLinear(left) || right.kind !== 'meta' || right.args.length === 0) return false;
  const applied = [withArgs(right, right.args.slice(0, right.variable.arity)), ...right.args];
  return applied.length === left.args.length && applied.every((part, i) => equal(part, left.args[i]!));
}

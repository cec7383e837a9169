import * as v from 'valibot';
import { printRule } from '../../../terms/print.js';
import { isPatternRule, signatureOf, type Rule } from '../../../terms/system.js';
import { apply, bound, fun, lambda, meta, type Term } from '../../../terms/term.js';
import { functionType, inputTypes, outputSort, type Type } from '../../../terms/types.js';
import { demand, inferenceRule, pairProblem } from '../../inference.js';
import { systemProblem, type PairProblem, type SystemProblem } from '../../problem.js';

/**
 * Deleting every term, argument and binder whose type ends in one of the sorts turns a chain into a reduction by the
 * erased pairs and rules; see docs/soundness/simplification.md. Not complete.
 * - The pairs stay as rules: a chain may have no other step that survives.
 * - No erased pair or rule has a meta-variable on the right only.
 */
export const eraseSorts = inferenceRule({
  name: 'erase-sorts',
  source: 'wanda-ts, docs/soundness/simplification.md.',
  witness: v.strictObject({ sorts: v.array(v.string()) }),
  apply(problem, { sorts }) {
    const whole = pairProblem(problem);
    demand(!whole.pairs.some(({ left }) => sorts.includes(outputSort(left.type).name)), 'the pairs would be erased');
    const erased = withoutSorts(whole, new Set(sorts));
    const improper = erased.rules.find((rule) => !isPatternRule(rule));
    demand(!improper, () => `${printRule(improper!)} has a meta-variable on the right only`);
    return { subproblems: [erased], complete: false };
  },
});

export function withoutSorts({ symbols, pairs, rules }: PairProblem, sorts: ReadonlySet<string>): SystemProblem {
  const stays = (type: Type): boolean => !sorts.has(outputSort(type).name);
  const eraseType = (type: Type): Type => functionType(inputTypes(type).filter(stays).map(eraseType), outputSort(type));
  const kept = signatureOf(
    [...symbols.values()].filter(({ type }) => stays(type)).map(({ name, type }) => ({ name, type: eraseType(type) })),
  );

  const erase = (term: Term, binders: readonly Type[]): Term => {
    const args = term.args.filter(({ type }) => stays(type)).map((arg) => erase(arg, binders));
    switch (term.kind) {
      case 'fun':
        return fun(kept.get(term.symbol.name)!, args);
      case 'bound':
        return bound(binders.slice(0, term.index).filter(stays).length, eraseType(term.variableType), args);
      case 'meta': {
        const { name, type, arity } = term.variable;
        return meta(
          { name, type: eraseType(type), arity: inputTypes(type).slice(0, arity).filter(stays).length },
          args,
        );
      }
      case 'lambda': {
        const body = erase(term.body, [term.domain, ...binders]);
        return stays(term.domain) ? lambda(term.hint, eraseType(term.domain), body) : body;
      }
      case 'redex':
        return apply(erase(term.head, binders), args);
    }
  };
  const eraseRule = ({ left, right, line }: Rule): Rule => ({ left: erase(left, []), right: erase(right, []), line });
  const erased = [...pairs, ...rules].filter(({ left }) => stays(left.type)).map(eraseRule);
  return systemProblem({ semantics: 'afsm', symbols: kept, rules: erased, weakRules: [] });
}

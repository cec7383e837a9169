import * as v from 'valibot';
import { freshName } from '../../../terms/substitution.js';
import { metaVariables, symbolsIn } from '../../../terms/subterms.js';
import { isFirstOrderSystem, sidesOf, type Rule, type System } from '../../../terms/system.js';
import { fun, sameHead, variable, type Term } from '../../../terms/term.js';
import { inputTypes, sameType, sortsIn } from '../../../terms/types.js';
import { demand, inferenceRule, patternSystem } from '../../inference.js';
import { derive } from '../../problem.js';

/**
 * Puts each rule that changes its root below every symbol, so that the root symbol becomes a model. This prepares
 * root labelling. An infinite reduction over the symbols of the rules can be put below one of them too.
 * - The rules are first-order, under full rewriting.
 * - A relative system has one sort. Otherwise its weak rules may copy a redex below a symbol that no rule has.
 * - Every argument of the rule's sort, of every symbol in the rules, gives a copy.
 * - A rule whose sort is no symbol's argument stays.
 */
export const flatContexts = inferenceRule({
  name: 'flat-contexts',
  source: 'C. Sternagel and A. Middeldorp. Root-labeling. RTA 2008.',
  witness: v.strictObject({}),
  apply(problem) {
    const system = patternSystem(problem);
    demand(isFirstOrderSystem(system) && !system.innermost, 'the problem is not first-order under full rewriting');
    demand(!isRelativeWithSorts(system), 'a relative system has several sorts');
    const symbols = [...symbolsIn(sidesOf([...system.rules, ...system.weakRules])).values()];
    const enclose = (rule: Rule): Rule[] => {
      if (sameHead(rule.left, rule.right)) return [rule];
      const taken = metaVariables(rule.left);
      const copies = symbols.flatMap((symbol) => {
        const others: Term[] = inputTypes(symbol.type).map((type, i) => variable(freshName(`y${i + 1}_`, taken), type));
        const at = (i: number): Rule => ({
          ...rule,
          left: fun(symbol, others.with(i, rule.left)),
          right: fun(symbol, others.with(i, rule.right)),
        });
        return others.flatMap(({ type }, i) => (sameType(type, rule.left.type) ? [at(i)] : []));
      });
      return copies.length > 0 ? copies : [rule];
    };
    const [rules, weakRules] = [system.rules.flatMap(enclose), system.weakRules.flatMap(enclose)];
    return { subproblems: [derive(system, { rules, weakRules })], complete: true };
  },
});

export function isRelativeWithSorts({ symbols, weakRules }: System): boolean {
  const sorts = [...symbols.values()].flatMap(({ type }) => sortsIn(type));
  return weakRules.length > 0 && sorts.some((sort) => !sameType(sort, sorts[0]!));
}

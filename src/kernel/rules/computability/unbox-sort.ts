import * as v from 'valibot';
import { signatureOf } from '../../../terms/system.js';
import { retypeTerm } from '../../../terms/retype.js';
import { arrow, inputTypes, outputSort, type Type } from '../../../terms/types.js';
import { demand, inferenceRule, plainSystem } from '../../inference.js';
import { derive } from '../../problem.js';

/** Each step can multiply the size of a type. */
const LONGEST_TYPE = 100_000;

/**
 * Putting a type in the place of a sort maps each term to a term and each step to a step, since neither matching nor
 * beta looks at types. So there is no side condition. The sort and its replacement are the result and the argument of a
 * unary symbol, as for `abs : (a -> a) -> aa`. Not complete: more terms may be well typed afterwards.
 */
export const unboxSort = inferenceRule({
  name: 'unbox-sort',
  source: 'wanda-ts, docs/soundness/unboxing.md.',
  witness: v.strictObject({ box: v.string() }),
  apply(problem, { box }) {
    const system = plainSystem(problem);
    const boxType = system.symbols.get(box)?.type;
    demand(boxType && inputTypes(boxType).length === 1, `there is no unary symbol ${box}`);
    const retype = (type: Type): Type => {
      if (type.kind === 'arrow') return arrow(retype(type.from), retype(type.to));
      return type.name === outputSort(boxType).name ? inputTypes(boxType)[0]! : type;
    };
    const symbols = signatureOf(
      Array.from(system.symbols.values(), ({ name, type }) => ({ name, type: retype(type) })),
    );
    demand(
      [...symbols.values()].every(({ type }) => type.key.length <= LONGEST_TYPE),
      'the types grow too large',
    );
    const rules = system.rules.map((rule) => ({
      ...rule,
      left: retypeTerm(rule.left, retype, ({ name }) => symbols.get(name)!),
      right: retypeTerm(rule.right, retype, ({ name }) => symbols.get(name)!),
    }));
    return { subproblems: [derive(system, { symbols, rules })], complete: false };
  },
});

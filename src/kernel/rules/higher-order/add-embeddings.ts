import * as v from 'valibot';
import { fun, variable } from '../../../terms/term.js';
import { inputTypes, outputSort, sameType } from '../../../terms/types.js';
import { demand, inferenceRule, natural, plainSystem } from '../../inference.js';
import { derive } from '../../problem.js';

/**
 * A system terminates if a larger one does. The added rules `f X1 ... Xn => Xi` turn an embedding into a reduction,
 * which the subterm criterion with rewriting can use. Not complete.
 * - The chosen argument has the symbol's sort.
 */
export const addEmbeddings = inferenceRule({
  name: 'add-embeddings',
  source: 'wanda-ts, docs/soundness/simplification.md.',
  witness: v.strictObject({ embeddings: v.array(v.tuple([v.string(), natural])) }),
  apply(problem, { embeddings }) {
    const system = plainSystem(problem);
    const added = embeddings.map(([name, index]) => {
      const symbol = system.symbols.get(name);
      demand(symbol, `there is no symbol ${name}`);
      const args = inputTypes(symbol.type).map((type, i) => variable(`X${i + 1}`, type));
      const right = args[index];
      demand(right && sameType(right.type, outputSort(symbol.type)), `that argument does not have the sort of ${name}`);
      return { left: fun(symbol, args), right };
    });
    return { subproblems: [derive(system, { rules: [...system.rules, ...added] })], complete: false };
  },
});

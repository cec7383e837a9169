import * as v from 'valibot';
import type { Rule } from '../../../terms/system.js';
import { fun, mapChildren, type Term } from '../../../terms/term.js';
import { sameType } from '../../../terms/types.js';
import { demand, inferenceRule, plainSystem } from '../../inference.js';
import { derive } from '../../problem.js';

/**
 * Replacing constants by others, everywhere, turns each step into a step. It can make overlapping rules agree, so that
 * the switch to innermost rewriting applies. Not complete.
 * - Rewriting is full: the image of an innermost step need not be innermost.
 * - Each constant has the sort of the one that replaces it.
 */
export const identifyConstants = inferenceRule({
  name: 'identify-constants',
  source: 'wanda-ts, docs/soundness/identifying-constants.md.',
  witness: v.strictObject({ replacements: v.array(v.tuple([v.string(), v.string()])) }),
  apply(problem, { replacements }) {
    const system = plainSystem(problem);
    const images = new Map(
      replacements.map(([from, to]) => {
        const [old, image] = [system.symbols.get(from), system.symbols.get(to)];
        demand(
          old?.type.kind === 'sort' && image && sameType(old.type, image.type),
          'these are not constants of one sort',
        );
        return [from, fun(image)];
      }),
    );
    const replace = (term: Term): Term =>
      (term.kind === 'fun' && images.get(term.symbol.name)) || mapChildren(term, replace);
    const rules = system.rules.map((rule): Rule => {
      const [left, right] = [replace(rule.left), replace(rule.right)];
      return left === rule.left && right === rule.right ? rule : { ...rule, left, right };
    });
    return { subproblems: [derive(system, { rules })], complete: false };
  },
});

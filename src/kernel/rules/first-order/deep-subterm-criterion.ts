import * as v from 'valibot';
import { printRule } from '../../../terms/print.js';
import { rewriteAt } from '../../../terms/rewriting.js';
import type { Position } from '../../../terms/subterms.js';
import { asFun, type Rule } from '../../../terms/system.js';
import type { Term } from '../../../terms/term.js';
import { reachability } from '../../analysis/reachability.js';
import { demand, indices, inferenceRule, natural, pairProblem, pick } from '../../inference.js';
import { derive, unlessEmpty, without } from '../../problem.js';
import { compareBySubterm } from '../core/subterm-criterion.js';

/**
 * The subterm criterion at positions of any depth, where the left term may first be rewritten. See
 * docs/soundness/subterm-criteria.md.
 * - Chains are minimal. Rewriting needs chains that are not innermost.
 * - Each position lies below the root, and passes symbols only. On the right, no rule can apply above it.
 * - Each step lies below symbols only.
 * - A removed pair takes a step or goes to a proper subterm; the others may also stay equal.
 */
export const deepSubtermCriterion = inferenceRule({
  name: 'deep-subterm-criterion',
  source: 'E. Contejean, P. Courtieu, J. Forest, A. Paskevich, O. Pons and X. Urbain. A3PAT. PEPM 2010, theorem 4.',
  witness: v.strictObject({
    projection: v.array(v.tuple([v.string(), v.pipe(indices, v.nonEmpty())])),
    /** For each pair. */
    steps: v.array(v.array(v.strictObject({ position: indices, rule: natural }))),
    removed: indices,
  }),
  apply(problem, { projection, steps, removed }) {
    const whole = pairProblem(problem);
    demand(whole.minimal, 'chains need not be minimal');
    const chosen = new Map(projection);
    const strict = new Set(pick(whole.pairs, removed, 'pair'));
    whole.pairs.forEach((pair, i) => {
      const [start, end] = [pair.left, pair.right].map((side) =>
        projectDeep(side, chosen.get(asFun(side).symbol.name), side === pair.right ? whole.rules : []),
      );
      demand(start && end, () => `${printRule(pair)} has no stable position there`);
      const reduct = (steps[i] ?? []).reduce((term, step) => {
        demand(!whole.innermost, 'a step need not be innermost');
        const next = projectDeep(term, step.position, []) && rewriteAt(term, step, whole.rules);
        demand(next, 'a step does not apply');
        return next;
      }, start);
      const decrease = compareBySubterm(reduct, end);
      const isStrict = decrease === 'strict' || (decrease && steps[i]?.length);
      demand(strict.has(pair) ? isStrict : decrease, () => `${printRule(pair)} does not decrease`);
    });
    return { subproblems: unlessEmpty(derive(whole, { pairs: without(whole.pairs, removed) })), complete: true };
  },
});

/** The subterm, if only symbols stand above it, at none of which one of these rules can ever apply. */
export function projectDeep(term: Term, position: Position | undefined, rules: readonly Rule[]): Term | undefined {
  let here: Term | undefined = position && term;
  for (const index of position ?? []) {
    here =
      here?.kind === 'fun' && (rules.length === 0 || reachability(rules).isStable(here)) ? here.args[index] : undefined;
  }
  return here;
}

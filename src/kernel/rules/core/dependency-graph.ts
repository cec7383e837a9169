import * as v from 'valibot';
import { printRule } from '../../../terms/print.js';
import { cyclicComponents } from '../../analysis/components.js';
import { estimateGraph } from '../../analysis/graph.js';
import { demand, indices, inferenceRule, pairProblem, pick } from '../../inference.js';
import { derive } from '../../problem.js';

/**
 * An infinite chain ends up in one strongly connected component of the dependency graph.
 * - Each cycle of the estimated graph lies within one of the listed components.
 *
 * The witness lists the components so that it stays valid when the estimate loses edges.
 */
export const dependencyGraph = inferenceRule({
  name: 'dependency-graph',
  source: 'C. Kop. Cutting a proof into bite-sized chunks. FSCD 2022, lemma 15.',
  witness: v.strictObject({ components: v.array(v.pipe(indices, v.nonEmpty())) }),
  apply(problem, { components }) {
    const whole = pairProblem(problem);
    const home = new Map(components.flatMap((component, k) => component.map((pair) => [pair, k] as const)));
    for (const cycle of cyclicComponents(estimateGraph(whole))) {
      const stray = cycle.find((pair) => !home.has(pair) || home.get(pair) !== home.get(cycle[0]!));
      demand(stray === undefined, () => `${printRule(whole.pairs[stray!]!)} lies on a cycle outside the components`);
    }
    const subproblems = components.map((component) => derive(whole, { pairs: pick(whole.pairs, component, 'pair') }));
    return { subproblems, complete: true };
  },
});

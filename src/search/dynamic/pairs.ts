import { cyclicComponents } from '../../kernel/analysis/components.js';
import { isPlainSystem } from '../../kernel/inference.js';
import { estimateDynamicGraph } from '../../kernel/rules/dynamic/dynamic-graph.js';
import { isCollapsing } from '../../kernel/rules/dynamic/problem.js';
import { method } from '../method.js';

export const dynamicPairsMethod = method({
  name: 'dynamic',
  summary: 'dynamic dependency pairs of any AFSM',
  groups: ['dp'],
  flags: {},
  *search(problem) {
    return isPlainSystem(problem) ? { rule: 'dynamic-pairs', witness: {} } : undefined;
  },
});

export const dynamicGraphMethod = method({
  name: 'dynamic-sccs',
  summary: 'splits the graph of dynamic pairs into its strongly connected components',
  groups: ['graph'],
  flags: {},
  *search(problem) {
    if (problem.kind !== 'dynamic') return undefined;
    const components = cyclicComponents(estimateDynamicGraph(problem));
    if (components[0]?.length === problem.pairs.length) return undefined;
    return { rule: 'dynamic-graph', witness: { components } };
  },
});

export const nonCollapsingMethod = method({
  name: 'non-collapsing',
  summary: 'hands dynamic pairs of which none is collapsing to the methods for ordinary pairs',
  groups: [],
  flags: {},
  *search(problem) {
    const applies = problem.kind === 'dynamic' && !problem.pairs.some(isCollapsing);
    return applies ? { rule: 'non-collapsing', witness: {} } : undefined;
  },
});

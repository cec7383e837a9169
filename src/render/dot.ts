import { plainWriter } from './plain.js';
import type { Report } from './report.js';

/** The first dependency graph of the proof, with a cluster for each component. Later graphs are parts of it. */
export function writeDot({ input, labels, sections }: Report): string {
  const graph = sections.flatMap(({ blocks }) => blocks).find((block) => block.kind === 'graph');
  if (!graph) return 'digraph dependencies {\n  label="This proof has no dependency graph.";\n}\n';
  const writer = plainWriter(input, labels, true);
  const names = graph.pairs.map((pair) => labels.of(pair).text);
  const nodes = graph.pairs.map((pair, i) => `${names[i]} [label=${quote(`${names[i]}: ${writer.rule(pair)}`)}];`);
  const clusters = graph.components.map(
    (component, k) =>
      `subgraph cluster_${k + 1} { label="component ${k + 1}"; ${component.map((i) => `${names[i]};`).join(' ')} }`,
  );
  const edges = graph.edges.flatMap((targets, i) => targets.map((target) => `${names[i]} -> ${names[target]};`));
  const lines = ['node [shape=box, style=rounded];', ...nodes, ...clusters, ...edges];
  return `digraph dependencies {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

/** Graphviz reads backslash escapes and HTML entities in a label. */
function quote(text: string): string {
  return `"${text.replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;')}"`;
}

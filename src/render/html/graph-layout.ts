import { graphlib, layout } from '@dagrejs/dagre';
import type { Graph } from '../../kernel/analysis/components.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A rectangle around its centre. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly Box[];
  /** The route of each edge between two different nodes. */
  readonly edges: readonly { readonly from: number; readonly to: number; readonly points: readonly Point[] }[];
}

export type GraphLayout = (edges: Graph, nodeWidths: readonly number[]) => Drawing;

const NODE_HEIGHT = 26;

export const layOutGraph: GraphLayout = (edges, nodeWidths) => {
  const graph = new graphlib.Graph();
  graph.setGraph({ rankdir: 'TB', nodesep: 34, ranksep: 36, edgesep: 12, marginx: 26, marginy: 12 });
  nodeWidths.forEach((width, node) => graph.setNode(`${node}`, { width, height: NODE_HEIGHT }));
  const links = edges.flatMap((targets, from) => targets.filter((to) => to !== from).map((to) => ({ from, to })));
  for (const { from, to } of links) graph.setEdge(`${from}`, `${to}`, {});
  layout(graph);
  const { width, height } = graph.graph() as Box;
  return {
    width,
    height,
    nodes: nodeWidths.map((_, node) => graph.node(`${node}`) as Box),
    edges: links.map((link) => ({
      ...link,
      points: (graph.edge(`${link.from}`, `${link.to}`) as Drawing['edges'][number]).points,
    })),
  };
};

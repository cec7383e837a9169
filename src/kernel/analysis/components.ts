/** For each node, the nodes that its edges lead to. */
export type Graph = readonly (readonly number[])[];

/** Tarjan's algorithm without recursion. Each component is sorted, and comes after those that it reaches. */
export function stronglyConnectedComponents(graph: Graph): number[][] {
  const UNSEEN = -1;
  const FINISHED = graph.length;
  const number = new Int32Array(graph.length).fill(UNSEEN);
  const lowest = new Int32Array(graph.length);
  const nextEdge = new Int32Array(graph.length);
  const components: number[][] = [];
  const unfinished: number[] = [];
  const path: number[] = [];
  const enter = (node: number): void => {
    number[node] = lowest[node] = unfinished.length;
    unfinished.push(node);
    path.push(node);
  };
  for (let start = 0; start < graph.length; start++) {
    if (number[start] === UNSEEN) enter(start);
    while (path.length > 0) {
      const node = path.at(-1)!;
      const target = graph[node]![nextEdge[node]!];
      if (target === undefined) {
        path.pop();
        if (lowest[node] !== number[node]) continue;
        const component = unfinished.splice(number[node]!);
        for (const member of component) lowest[member] = FINISHED;
        components.push(component.toSorted((a, b) => a - b));
      } else if (number[target] === UNSEEN) {
        enter(target);
      } else {
        lowest[node] = Math.min(lowest[node]!, lowest[target]!);
        nextEdge[node]!++;
      }
    }
  }
  return components;
}

/** The components that contain a cycle, by their first node. */
export function cyclicComponents(graph: Graph): number[][] {
  return stronglyConnectedComponents(graph)
    .filter((component) => component.length > 1 || graph[component[0]!]!.includes(component[0]!))
    .toSorted((a, b) => a[0]! - b[0]!);
}

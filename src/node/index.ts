export * from '../index.js';
export { nodeZ3 } from '../solver/z3-node.js';
export { outsideTool } from './outside.js';
export { prove, type NodeProveOptions as ProveOptions } from './prove.js';

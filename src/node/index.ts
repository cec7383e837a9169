export * from '../index.js';
export { outsideTool } from './outside.js';
export { prove, type NodeProveOptions as ProveOptions } from './prove.js';

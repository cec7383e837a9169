export { InputError, readSystem } from './formats/read.js';
export { systemProblem } from './kernel/problem.js';
export { answerOf } from './kernel/proof.js';
export { nodeZ3 } from './solver/z3-node.js';
export { DEFAULT_CONFIG } from './strategy/default/strategy.js';
export { drive } from './strategy/drive.js';
export { parseAbbreviations, parseStrategy } from './strategy/parse.js';
export { runStrategy } from './strategy/run.js';

// What the command line needs beyond the public library.
export { OutOfTime, planOf } from '../api/prove.js';
export { cutOff } from './guard.js';
export { usableCores } from './limits.js';
export { proveWatched } from './prove.js';
export { startThread, threadsThatFit } from './thread.js';

// What the command line needs beyond the public library.
export { OutOfTime, planOf } from '../api/prove.js';
export { serveErrands } from './errands.js';
export { cutOff } from './guard.js';
export { startThread, type Role } from './thread.js';

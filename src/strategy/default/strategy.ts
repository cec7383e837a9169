import { CERTIFIABLE } from './certifiable.js';
import { DYNAMIC } from './dynamic.js';
import { FIRST_ORDER } from './first-order.js';
import { HIGHER_ORDER } from './higher-order.js';
import { LOOPS } from './loops.js';
import { TRANSLATIONS } from './translations.js';

const MAIN = `
default = quick-loops | (termination || loops || outside-loop)
termination = (to-afsm; any-order) || (to-afsm-exact; any-order) || (to-afsm-plain; any-order)
any-order = (if-first-order; first-order) | (if-higher-order; higher-order)
`;

/** The built-in abbreviations, in the syntax of a configuration file. A run starts at `default`. */
export const DEFAULT_CONFIG = [MAIN, TRANSLATIONS, LOOPS, FIRST_ORDER, HIGHER_ORDER, DYNAMIC, CERTIFIABLE]
  .join('')
  .trimStart();

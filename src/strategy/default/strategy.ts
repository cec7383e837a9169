import { CERTIFIABLE } from './certifiable.js';
import { DYNAMIC } from './dynamic.js';
import { FIRST_ORDER } from './first-order.js';
import { HIGHER_ORDER } from './higher-order.js';
import { LOOPS } from './loops.js';
import { TRANSLATIONS } from './translations.js';

const MAIN = `
default = quick-loops
  | (if-size -min 1000; if-first-order; dp; (sccs | sc | poly -coef 1 -const 1 -effort 50)+)
  | (if-higher-order; if-size -max 29; ho-quick)
  | (if-higher-order; ((if-size -min 30; ho-large) || (ho-head-start; everything)))
  | (if-first-order; ((if-size -min 30; fo-large) || (wait -effort 1000; everything)))
ho-head-start = wait -effort 4000; (if-size -min 200; wait -effort 4000)?
# A large system needs the time for its orders, so there the loop search pauses after a short turn.
everything = (if-size -max 59; (termination || loops || outside-loop))
  | (if-size -min 60; (termination || (loops[1.5] | (wait -effort 5000; loops)) || outside-loop))
termination = (to-afsm; any-order) || (if-size -max 40; ((to-afsm-exact; any-order) || (to-afsm-plain; any-order)))
any-order = (if-first-order; first-order) | (if-higher-order; higher-order)
`;

/** The built-in abbreviations, in the syntax of a configuration file. A run starts at `default`. */
export const DEFAULT_CONFIG = [MAIN, TRANSLATIONS, LOOPS, FIRST_ORDER, HIGHER_ORDER, DYNAMIC, CERTIFIABLE]
  .join('')
  .trimStart();

// Terminating systems of any size, in the .afsm format. Each function takes the number of rules.

const each = (count, make) => Array.from({ length: count }, (_, i) => make(i)).flat();
const system = (symbols, rules) => `0 : nat\ns : nat -> nat\n${symbols.join('\n')}\n\n${rules.join('\n')}\n`;

const FIRST_ORDER = { type: 'nat -> nat', call: (name, arg) => `${name} ${arg}`, combine: (arg) => `s (${arg})` };
const HIGHER_ORDER = {
  type: '(nat -> nat) -> nat -> nat',
  call: (name, arg) => `${name} F ${arg}`,
  combine: (arg) => `F (${arg})`,
};

/** Functions of two rules each, where function i calls those that `callees` gives on a smaller number. */
function calling({ type, call, combine }, callees) {
  return (rules) => {
    const count = rules / 2;
    const body = (i) => callees(i, count).map((k) => `(${call(`f${k}`, 'X')})`);
    const joined = ([first, second]) => (second ? `pair ${first} ${second}` : first);
    return system(
      ['pair : nat -> nat -> nat', ...each(count, (i) => `f${i} : ${type}`)],
      each(count, (i) => [`${call(`f${i}`, '0')} => 0`, `${call(`f${i}`, '(s X)')} => ${combine(joined(body(i)))}`]),
    );
  };
}

/** Modules of four rules, each of which needs an order: the subterm criterion cannot prove division. */
function division(rules) {
  return system(
    each(rules / 4, (i) => [`minus${i} : nat -> nat -> nat`, `div${i} : nat -> nat -> nat`]),
    each(rules / 4, (i) => [
      `minus${i} X 0 => X`,
      `minus${i} (s X) (s Y) => minus${i} X Y`,
      `div${i} 0 (s Y) => 0`,
      `div${i} (s X) (s Y) => s (div${i} (minus${i} X Y) (s Y))`,
    ]),
  );
}

/** One symbol with all the rules: an automaton whose states are constants. */
function table(rules) {
  return system(
    ['run : state -> nat -> nat', ...each(rules, (i) => `q${i} : state`)],
    each(rules, (i) => `run q${i} (s X) => s (run q${(i + 1) % rules} X)`),
  );
}

/** Two rules whose terms are nested as deep as the others have rules. */
function deep({ type, call, combine }) {
  const numeral = (depth) => `${'(s '.repeat(depth)}X${')'.repeat(depth)}`;
  return (depth) =>
    system(
      [`f : ${type}`],
      [`${call('f', '0')} => 0`, `${call('f', numeral(depth))} => ${combine(call('f', numeral(depth / 2)))}`],
    );
}

const itself = (i) => [i];
const previous = (i) => (i > 0 ? [i, i - 1] : [i]);
const ring = (i, count) => [(i + 1) % count, (7 * i + 3) % count];

export const FAMILIES = new Map([
  ['modules', calling(FIRST_ORDER, itself)],
  ['modules-ho', calling(HIGHER_ORDER, itself)],
  ['modules-with-orders', division],
  ['chain', calling(FIRST_ORDER, previous)],
  ['chain-ho', calling(HIGHER_ORDER, previous)],
  ['component', calling(FIRST_ORDER, ring)],
  ['component-ho', calling(HIGHER_ORDER, ring)],
  ['table', table],
  ['deep', deep(FIRST_ORDER)],
  ['deep-ho', deep(HIGHER_ORDER)],
]);

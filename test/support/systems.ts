import { problemOf } from './prover.js';

/** An AFSM from declarations and rules that are separated by semicolons or line breaks. */
export function afsm(declarations, rules) {
  const lines = (text) =>
    text
      .split(/[;\n]/)
      .map((line) => line.trim())
      .filter(Boolean);
  const declared = lines(declarations).flatMap((line) => {
    const [names, type] = line.split(':');
    return names.split(',').map((name) => `${name.trim()} :${type}`);
  });
  return problemOf([...declared, '', ...lines(rules)].join('\n'), 'afsm');
}

export function trs(variables, rules, extra = '') {
  return problemOf(`(VAR ${variables})${extra}(RULES ${rules.replaceAll(';', '\n')})`, 'trs');
}

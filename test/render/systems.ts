import { readFileSync } from 'node:fs';

/** A strategy whose proofs do not change when the default strategy does. */
export const PAIRS = 'to-afsm; (dp | static); (sccs | sc | csc)*';

export function example(name) {
  return readFileSync(new URL(`../../examples-afsm/${name}.afsm`, import.meta.url), 'utf8');
}

/** Each means something in HTML, LaTeX, DOT, a terminal or JavaScript. */
export const AWKWARD_NAMES = [
  '<img/src=x/onerror=document.title=1>',
  '</style></title><b>&amp;',
  '"]; x -> y [a="',
  '\\end{document}$%#_^~{',
  '\\',
  'a--b,,c<<d!`',
  '__proto__',
  'größe∀λ漢😀',
  'a\u202eb\x9b31m',
];

/** A cycle through every name, which is a sort, a variable and a symbol. It ends unless `loops`. */
export function awkwardSystem({ loops = false } = {}) {
  const escape = (name) => name.replace(/[^a-z]/gu, (character) => `&#${character.codePointAt(0)};`);
  const type = `<type><basic>${escape(AWKWARD_NAMES[3])}</basic></type>`;
  const call = (name, arg) => `<funapp><name>${escape(name)}</name><arg>${arg}</arg></funapp>`;
  const x = `<var>${escape(`${AWKWARD_NAMES[0]}x`)}</var>`;
  const rules = AWKWARD_NAMES.map((name, i) => {
    const next = AWKWARD_NAMES[(i + 1) % AWKWARD_NAMES.length];
    return `<rule><lhs>${call(name, call('s', x))}</lhs><rhs>${call(next, loops ? call('s', x) : x)}</rhs></rule>`;
  });
  const symbols = [...AWKWARD_NAMES, 's'].map(
    (name) =>
      `<funcDeclaration><name>${escape(name)}</name><typeDeclaration>${type}${type}</typeDeclaration></funcDeclaration>`,
  );
  return `<problem type="termination"><trs><rules>${rules.join('\n')}</rules><higherOrderSignature>
<variableTypeInfo><varDeclaration>${x}${type}</varDeclaration></variableTypeInfo>
<functionSymbolTypeInfo>${symbols.join('\n')}</functionSymbolTypeInfo></higherOrderSignature></trs><strategy>FULL</strategy></problem>`;
}

/** Functions that recurse and call the next one: twice as many rules as `functions`. */
export function longSystem(functions) {
  const rules = Array.from({ length: functions }, (_, i) => `f${i}(s(x)) -> f${i}(x)\nf${i}(0) -> f${i + 1}(0)`);
  return `(VAR x)\n(RULES\n${rules.join('\n')}\n)`;
}

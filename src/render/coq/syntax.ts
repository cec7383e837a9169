import { variablesOf } from '../../kernel/rules/nijn/semantics.js';
import { printRule } from '../../terms/print.js';
import { subterms } from '../../terms/subterms.js';
import { sidesOf, type System } from '../../terms/system.js';
import type { FunctionSymbol, MetaVariable, Term } from '../../terms/term.js';
import { sortsIn, type Type } from '../../terms/types.js';

/** Nijn's syntax for the types and terms of one system. */
export interface CoqSyntax {
  type(type: Type): string;
  /** Types by de Bruijn index. */
  context(types: readonly Type[]): string;
  /** `free` follows the `depth` innermost binders in the context. */
  term(term: Term, free: readonly MetaVariable[], depth?: number): string;
  symbol(symbol: FunctionSymbol): string;
  /** Declares `sort`, `symbol`, `ar`, `rule_N` and `system`. */
  readonly declarations: string;
}

/** `mentioned` holds the terms of the proof, which may have sorts that the system lacks. */
export function coqSyntax(system: System, mentioned: readonly Term[] = []): CoqSyntax {
  const symbols = [...system.symbols.values()];
  const typed = [...symbols, ...[...sidesOf(system.rules), ...mentioned].flatMap(subterms)];
  const sorts = identifiers(
    'sort',
    typed.flatMap(({ type }) => sortsIn(type)),
  );
  const constructors = identifiers('symbol', symbols);
  const constants = identifiers('f', symbols);

  const type = (here: Type): string => {
    if (here.kind === 'sort') return `Base ${sorts.get(here.name)}`;
    return `${here.from.kind === 'sort' ? type(here.from) : `(${type(here.from)})`} ⟶ ${type(here.to)}`;
  };
  const context = (types: readonly Type[]): string => `(${[...types.map((t) => `(${type(t)})`), '∙'].join(' ,, ')})`;
  const term = (here: Term, free: readonly MetaVariable[], depth = 0): string => {
    const head = (of: Term): string => {
      switch (of.kind) {
        case 'fun':
          return constants.get(of.symbol.name)!;
        case 'bound':
          return `(TmVar ${deBruijn(of.index)})`;
        case 'meta':
          return `(TmVar ${deBruijn(depth + free.findIndex(({ name }) => name === of.variable.name))})`;
        case 'lambda':
          return `(Lam (A1 := ${type(of.domain)}) ${term(of.body, free, depth + 1)})`;
        case 'redex':
          return head(of.head);
      }
    };
    const spine = [head(here), ...here.args.map((arg) => term(arg, free, depth))];
    return spine.length === 1 ? spine[0]! : `(${spine.join(' · ')})`;
  };

  const rules = system.rules.flatMap((rule, i) => {
    const free = variablesOf(rule);
    return [
      comment(printRule(rule)),
      `Definition rule_${i} : rewriteRule ar := make_rewrite ${context(free.map((x) => x.type))} (${type(rule.left.type)})`,
      `  ${term(rule.left, free)}\n  ${term(rule.right, free)}.`,
    ];
  });
  const declarations = [
    enumeration('sort', sorts),
    enumeration('symbol', constructors),
    'Definition ar (f : symbol) : ty sort :=\n  match f with',
    ...symbols.map((f) => `  | ${constructors.get(f.name)} => ${type(f.type)}`),
    '  end.',
    ...symbols.map(
      (f) =>
        `Definition ${constants.get(f.name)} {C} : tm ar C (${type(f.type)}) := BaseTm ${constructors.get(f.name)}.`,
    ),
    '',
    ...rules,
    `Definition system := make_afs ar (${[...system.rules.map((_, i) => `rule_${i}`), 'nil'].join(' :: ')}).`,
  ].join('\n');
  return { type, context, term, symbol: ({ name }) => constructors.get(name)!, declarations };
}

export function deBruijn(index: number): string {
  return `${'(Vs '.repeat(index)}Vz${')'.repeat(index)}`;
}

/** The number keeps identifiers apart; the letters of the name only help the reader. */
function identifiers(prefix: string, named: readonly { readonly name: string }[]): Map<string, string> {
  const names = [...new Set(named.map(({ name }) => name))];
  return new Map(names.map((name, i) => [name, `${prefix}${i}_${name.replaceAll(/[^A-Za-z0-9]/g, '')}`]));
}

function enumeration(name: string, members: ReadonlyMap<string, string>): string {
  const lines = Array.from(members, ([text, identifier]) => `\n| ${identifier} ${comment(text)}`);
  return `Inductive ${name} : Set :=${lines.join('')}.`;
}

/** Escapes whatever could end the comment, or open a string or another comment inside it. */
export function comment(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `(* ${text.replaceAll(/["*]|[^ -~]/g, escape)} *)`;
}

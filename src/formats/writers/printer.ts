import { freshName } from '../../terms/substitution.js';
import { metaVariables } from '../../terms/subterms.js';
import type { Rule, Signature } from '../../terms/system.js';
import type { Fun, Meta, Term } from '../../terms/term.js';
import type { Type } from '../../terms/types.js';

/** How a format writes each kind of term, from its finished parts. */
export interface TermSyntax<Text> {
  symbol(term: Fun, args: Text[]): Text;
  meta(name: string, term: Meta, args: Text[]): Text;
  bound(name: string, args: Text[]): Text;
  lambda(name: string, domain: Type, body: Text): Text;
  redex(head: Text, args: Text[]): Text;
}

/** Names that every format reads as a variable. */
const PLAIN_NAME = /^(?!lambda$)[A-Za-z][A-Za-z0-9_]*$/;

/** Prints rules. A variable keeps its name unless that is unusual or would mean something else. */
export class RulePrinter<Text> {
  /** The type of each variable name. It is kept only where the format declares variables once for all rules. */
  readonly declared = new Map<string, Type>();

  constructor(
    private readonly symbols: Signature,
    private readonly syntax: TermSyntax<Text>,
    private readonly declaresVariables = false,
  ) {}

  sides({ left, right }: Rule): [Text, Text] {
    const inScope = new Set<string>();
    const names = new Map<string, string>();
    for (const { name, type } of metaVariables(left, right).values())
      names.set(name, this.pick(name, 'X', type, inScope));
    const binders: string[] = [];
    const print = (term: Term): Text => {
      const args = term.args.map(print);
      switch (term.kind) {
        case 'fun':
          return this.syntax.symbol(term, args);
        case 'meta':
          return this.syntax.meta(names.get(term.variable.name)!, term, args);
        case 'bound':
          return this.syntax.bound(binders.at(-1 - term.index)!, args);
        case 'redex':
          return this.syntax.redex(print(term.head), args);
        case 'lambda': {
          binders.push(this.pick(term.hint, 'x', term.domain, inScope));
          const body = print(term.body);
          inScope.delete(binders.at(-1)!);
          return this.syntax.lambda(binders.pop()!, term.domain, body);
        }
      }
    };
    return [print(left), print(right)];
  }

  private pick(hint: string, fallback: string, type: Type, inScope: Set<string>): string {
    const has = (name: string): boolean =>
      this.symbols.has(name) || inScope.has(name) || (this.declared.get(name) ?? type).key !== type.key;
    const name = freshName(PLAIN_NAME.test(hint) ? hint : fallback, { has });
    inScope.add(name);
    if (this.declaresVariables) this.declared.set(name, type);
    return name;
  }
}

/** Text in a notation with juxtaposition. */
export interface Phrase {
  readonly text: string;
  readonly atomic: boolean;
}

export function juxtapose(head: string, args: readonly Phrase[]): Phrase {
  return { text: args.reduce((text, arg) => `${text} ${enclosed(arg)}`, head), atomic: args.length === 0 };
}

export function enclosed({ text, atomic }: Phrase): string {
  return atomic ? text : `(${text})`;
}

export function joinLines(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}

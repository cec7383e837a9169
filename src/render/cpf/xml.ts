import type { Position } from '../../terms/subterms.js';
import { asFun, type Rule } from '../../terms/system.js';
import type { Substitution } from '../../terms/substitution.js';
import type { FunctionSymbol, Term } from '../../terms/term.js';
import { inputTypes } from '../../terms/types.js';

/** Well-formed markup. Names enter it only through `text`. */
export type Xml = string;

export function element(tag: string, ...content: readonly (Xml | number | boolean | readonly Xml[])[]): Xml {
  const inner = content.flat().join('');
  return inner === '' ? `<${tag}/>` : `<${tag}>${inner}</${tag}>`;
}

/**
 * A name as printable ASCII, one to one. Entities will not do: XML has none for control characters, and CeTA trims
 * white space, decodes nothing and reads files in the encoding of the locale.
 */
export function text(name: string): Xml {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const plain = name.replaceAll(/\\|[^!-~]/g, escape);
  return plain.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;') || '\\';
}

/** CPF counts from 1. */
export function positions(tag: string, indices: Position): Xml {
  return element(
    tag,
    indices.map((index) => element('position', index + 1)),
  );
}

export function arityOf({ type }: FunctionSymbol): number {
  return inputTypes(type).length;
}

/** Writes first-order terms. CeTA derives some symbols from others, as it does `f#` from `f`, and wants to see how. */
export class Writer {
  constructor(private readonly derived: ReadonlyMap<string, Xml> = new Map()) {}

  withDerived(symbols: Iterable<readonly [string, Xml]>): Writer {
    return new Writer(new Map([...this.derived, ...symbols]));
  }

  symbol(name: string): Xml {
    return this.derived.get(name) ?? element('name', text(name));
  }

  /** The start of an entry in a table of symbols. */
  entry(symbol: FunctionSymbol): Xml {
    return this.symbol(symbol.name) + element('arity', arityOf(symbol));
  }

  term(term: Term): Xml {
    if (term.kind === 'meta') return element('var', text(term.variable.name));
    const args = term.args.map((arg) => element('arg', this.term(arg)));
    return element('funapp', this.symbol(asFun(term).symbol.name), args);
  }

  terms(tag: string, terms: readonly Term[]): Xml {
    return element(
      tag,
      terms.map((term) => this.term(term)),
    );
  }

  rule({ left, right }: Rule): Xml {
    return `\n${element('rule', element('lhs', this.term(left)), element('rhs', this.term(right)))}`;
  }

  rules(tag: string, rules: readonly Rule[]): Xml {
    const written = rules.map((rule) => this.rule(rule));
    return `\n${element(tag, element('rules', written))}\n`;
  }

  substitution(values: Substitution): Xml {
    const entries = Array.from(values, ([name, value]) =>
      element('substEntry', element('var', text(name)), this.term(value)),
    );
    return element('substitution', entries);
  }

  /** The term with a hole at the position. */
  context(term: Term, [index, ...rest]: Position): Xml {
    if (index === undefined) return element('box');
    return element(
      'funContext',
      this.symbol(asFun(term).symbol.name),
      this.terms('before', term.args.slice(0, index)),
      this.context(term.args[index]!, rest),
      this.terms('after', term.args.slice(index + 1)),
    );
  }
}

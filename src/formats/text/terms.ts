import type P from 'parsimmon';
import type { Source } from '../source.js';
import { matchAt } from '../source.js';
import { application, type Expression, type Name } from '../syntax.js';
import type { Shape } from '../typing/shapes.js';
import { escapeRegExp, expect, run, skip, type Lexicon } from './grammar.js';

/** Every text format has calls `f(s, t)`. These are the ways in which they differ. */
export interface Notation extends Lexicon {
  /** `f s t`, or `f * s * t`. */
  readonly application?: 'juxtaposition' | 'star';
  /** `Z[s, t]` and `f_{type}`. */
  readonly metaVariables?: boolean;
  /** Present if there are abstractions. */
  readonly type?: () => P.Parser<Shape>;
}

const LAMBDA = /\/\\|\\|λ/y;

/** The notation with further names that it would not allow, such as `λ`, `lib.f` and `::`. */
export function withNames(notation: Notation, names: Iterable<string>): Notation {
  const others = [...names].filter((name) => name !== '' && matchAt(notation.name, name, 0) !== name);
  if (others.length === 0) return notation;
  // `λx` starts an abstraction, even if `λ` is a name.
  const whole = (name: string): string =>
    escapeRegExp(name) + (name.startsWith('λ') ? `(?!${notation.name.source})` : '');
  const longestFirst = others.sort((a, b) => b.length - a.length).map(whole);
  return { ...notation, name: new RegExp([...longestFirst, notation.name.source].join('|'), 'y') };
}

/** Terms are nearly all of an input, so they are scanned directly: combinators take several times the stack and time. */
export class TermScanner {
  private depth = 0;

  constructor(
    private readonly source: Source,
    private readonly notation: Notation,
    public at: number,
  ) {}

  term(): Expression {
    this.source.checkDepth(this.at, this.depth++);
    const style = this.notation.application;
    const head = this.operand();
    const args: Expression[] = [];
    for (;;) {
      if (style === 'star' ? this.take('*') : style && this.startsOperand()) args.push(this.operand());
      else if (style === 'juxtaposition' && this.take('(')) this.list(args, ')');
      else break;
    }
    this.depth--;
    return application(head, args);
  }

  /** Consumes the token, if it is next. */
  take(literal: string): boolean {
    if (!this.source.text.startsWith(literal, this.at)) return false;
    this.advance(literal.length);
    return true;
  }

  takeMatch(pattern: RegExp): string | undefined {
    const found = matchAt(pattern, this.source.text, this.at);
    if (found !== undefined) this.advance(found.length);
    return found;
  }

  fail(expected: string): never {
    return expect(this.source, this.at, expected);
  }

  private operand(): Expression {
    if (this.notation.type && !this.startsName('λ') && this.takeMatch(LAMBDA))
      return this.abstraction(this.notation.type());
    const hasCalls = this.notation.application !== 'juxtaposition';
    let head: Expression;
    if (this.notation.application && this.take('(')) {
      head = this.term();
      if (!this.take(')')) this.fail('")"');
    } else head = this.name();
    return hasCalls && this.take('(') ? application(head, this.list([], ')')) : head;
  }

  private startsName(prefix: string): boolean {
    const { text } = this.source;
    return text.startsWith(prefix, this.at) && matchAt(this.notation.name, text, this.at) !== undefined;
  }

  private startsOperand(): boolean {
    const { text } = this.source;
    return matchAt(this.notation.name, text, this.at) !== undefined || matchAt(LAMBDA, text, this.at) !== undefined;
  }

  private name(): Name {
    const { at } = this;
    const name = this.takeMatch(this.notation.name) ?? this.fail('a term');
    if (!this.notation.metaVariables) return { kind: 'name', at, name };
    const annotation = this.annotation();
    return { kind: 'name', at, name, annotation, brackets: this.take('[') ? this.list([], ']') : undefined };
  }

  private list(items: Expression[], close: string): Expression[] {
    if (this.take(close)) return items;
    do items.push(this.term());
    while (this.take(','));
    return this.take(close) ? items : this.fail(`"${close}"`);
  }

  private abstraction(type: P.Parser<Shape>): Expression {
    const binders: { at: number; name: string; domain: Shape | undefined }[] = [];
    do {
      const { at } = this;
      this.source.checkDepth(at, this.depth++);
      const name = this.takeMatch(this.notation.name) ?? this.fail(binders.length > 0 ? '"."' : 'a variable');
      binders.push({ at, name, domain: this.take(':') ? this.parse(type) : this.annotation() });
    } while (this.take(',') || !this.take('.'));
    this.depth--;
    const body = this.term();
    this.depth -= binders.length - 1;
    return binders.reduceRight<Expression>((inner, binder) => ({ kind: 'abstraction', ...binder, body: inner }), body);
  }

  private annotation(): Shape | undefined {
    if (!this.notation.metaVariables || !this.take('_{')) return undefined;
    const shape = this.parse(this.notation.type!());
    return this.take('}') ? shape : this.fail('"}"');
  }

  private parse(parser: P.Parser<Shape>): Shape {
    const { value, end } = run(this.source, parser, this.at);
    this.at = end;
    return value;
  }

  private advance(length: number): void {
    this.at = skip(this.notation, this.source.text, this.at + length);
  }
}

import { isConstrained, type Problem } from '../../kernel/problem.js';
import { freshName } from '../../terms/substitution.js';
import { metaVariables, symbolsIn, type Position } from '../../terms/subterms.js';
import { isFirstOrderSystem, type Rule } from '../../terms/system.js';
import { children, type Term } from '../../terms/term.js';
import { inputTypes, outputSort, type Type } from '../../terms/types.js';
import { infix, type Expression, type Operator } from './document.js';
import { subtracts, writeOperation, type TheorySign } from './operations.js';

export type Sign = Operator | TheorySign | 'guard' | 'rule' | 'weak-rule' | 'to' | 'lambda' | 'beta' | 'infinity';
export type NameKind = 'symbol' | 'variable' | 'sort' | 'plain';

/** How one style writes the pieces of a formula. It escapes names; every other argument is already in that style. */
export interface Typography {
  name(text: string, kind: NameKind): string;
  sign(sign: Sign): string;
  subscript(base: string, index: string): string;
  /** `isCompound` says that the exponent is more than a number or a name. */
  superscript(base: string, exponent: string, isCompound: boolean): string;
  matrix(rows: readonly (readonly string[])[]): string;
  multiset(items: string): string;
  readonly comma: string;
  /** Between a function and its argument. */
  readonly space: string;
}

/** How the input writes terms. */
export interface Dialect {
  readonly firstOrder: boolean;
  /** Numbers and operators are those of the theory. */
  readonly hasTheory?: boolean;
  /** How many arguments stand in parentheses, as in f(x, y). The others follow with spaces. */
  bracketed(term: Term): number;
  readonly metaBrackets: readonly [string, string];
  /** What a bare name in a formula most likely is. Only its typeface depends on this. */
  kindOf(name: string): NameKind;
}

export function dialectOf(input: Problem): Dialect {
  let variables: ReadonlyMap<string, unknown> | undefined;
  const kindOf = (name: string): NameKind => {
    if (input.symbols.has(name) || name.endsWith('#')) return 'symbol';
    variables ??= new Map(input.rules.flatMap(({ left }) => [...metaVariables(left)]));
    return variables.has(name) || /^[A-Za-z]\d*$/.test(name) ? 'variable' : 'plain';
  };
  const firstOrder = input.kind === 'system' && input.semantics !== 'polymorphic' && isFirstOrderSystem(input);
  const hasTheory = isConstrained(input);
  if (firstOrder || hasTheory || (input.kind === 'system' && input.semantics === 'hrs')) {
    return { firstOrder, hasTheory, kindOf, bracketed: (term) => term.args.length, metaBrackets: PARENTHESES };
  }
  const arities = input.kind === 'system' ? input.arities : undefined;
  const arityOf = (name: string): number => arities?.get(name) ?? arities?.get(name.replace(/#$/, '')) ?? 0;
  return {
    firstOrder,
    kindOf,
    bracketed: (term) => (arities && term.kind === 'fun' ? Math.min(arityOf(term.symbol.name), term.args.length) : 0),
    metaBrackets: ['[', ']'],
  };
}

/** Wraps the text of the subterm at a position. The position is only valid during the call. */
export type Decorate = (text: string, position: Position) => string;

const SHALLOW_TERM = 200;
const PARENTHESES = ['(', ')'] as const;

const RELATION = 1;
const SUM = 2;
const PRODUCT = 3;
const ATOM = 4;

export function isRelation(operator: Operator): boolean {
  return operator !== '+' && operator !== '-' && operator !== '*';
}

function within(least: number, binding: number, text: string): string {
  return binding < least ? `(${text})` : text;
}

/** Writes terms, types and formulas in one style and in the input's dialect. */
export class Notation {
  constructor(
    readonly typography: Typography,
    readonly dialect: Dialect,
  ) {}

  term(whole: Term, decorate?: Decorate): string {
    const isSimple = !decorate && !this.dialect.hasTheory && whole.size <= SHALLOW_TERM;
    return (isSimple && this.withoutBinders(whole)) || this.anyTerm(whole, decorate);
  }

  /** Undefined if there is a binder. This way is three times as fast. */
  private withoutBinders(term: Term): string | undefined {
    if (term.kind !== 'fun' && term.kind !== 'meta') return undefined;
    const parts = new Array<string>(term.args.length);
    for (let i = 0; i < parts.length; i++) {
      const part = this.withoutBinders(term.args[i]!);
      if (part === undefined) return undefined;
      parts[i] = part;
    }
    return this.node(term, parts, []);
  }

  /** Without recursion: a term that the prover can handle must not be too deep to print. */
  private anyTerm(whole: Term, decorate?: Decorate): string {
    const binders: string[] = [];
    const position: number[] = [];
    const unfinished: { readonly term: Term; readonly parts: string[] }[] = [];
    let taken: Set<string> | undefined;
    const enter = (term: Term): void => {
      unfinished.push({ term, parts: [] });
      if (term.kind !== 'lambda') return;
      taken ??= new Set([...symbolsIn([whole]).keys(), ...metaVariables(whole).keys()]);
      binders.push(freshName(term.hint, taken));
      taken.add(binders.at(-1)!);
    };
    for (enter(whole); ;) {
      const { term, parts } = unfinished.at(-1)!;
      const next = children(term)[parts.length];
      if (next) {
        position.push(parts.length);
        enter(next);
        continue;
      }
      const bare =
        this.operation(term, parts, unfinished.at(-2)?.term, position.at(-1)) ?? this.node(term, parts, binders);
      const text = decorate ? decorate(bare, position) : bare;
      if (term.kind === 'lambda') taken!.delete(binders.pop()!);
      unfinished.pop();
      if (position.pop() === undefined) return text;
      unfinished.at(-1)!.parts.push(text);
    }
  }

  /** The term with the subterm at one position wrapped. */
  marked(term: Term, at: Position | undefined, wrap: (text: string) => string): string {
    if (!at) return this.term(term);
    return this.term(term, (text, here) =>
      here.length === at.length && here.every((index, i) => index === at[i]) ? wrap(text) : text,
    );
  }

  /** With the guard, if there is one. */
  rightSide({ right, guard }: Rule): string {
    return guard ? `${this.term(right)} ${this.typography.sign('guard')} ${this.term(guard)}` : this.term(right);
  }

  arrow(weak = false): string {
    return this.typography.sign(weak ? 'weak-rule' : this.dialect.firstOrder || this.dialect.hasTheory ? 'to' : 'rule');
  }

  type(type: Type): string {
    const { typography } = this;
    const inputs = inputTypes(type).map((input) =>
      input.kind === 'sort' ? this.type(input) : `(${this.type(input)})`,
    );
    return [...inputs, typography.name(outputSort(type).name, 'sort')].join(` ${typography.sign('to')} `);
  }

  /** `least` is the weakest binding that needs no parentheses here. */
  expression(expression: Expression, least = 0): string {
    const { typography } = this;
    if (typeof expression !== 'object') return within(least, expression < 0 ? SUM : ATOM, String(expression));
    switch (expression.kind) {
      case 'minus-infinity':
        return within(least, SUM, `-${typography.sign('infinity')}`);
      case 'name': {
        const { name, index } = expression;
        const base = this.variable(name, this.dialect.kindOf(name));
        return index === undefined ? base : typography.subscript(base, typography.name(String(index), 'plain'));
      }
      case 'term':
        return within(least, this.isAtomic(expression.term) ? ATOM : PRODUCT, this.term(expression.term));
      case 'call':
        return `${this.expression(expression.callee, ATOM)}(${this.list(expression.args)})`;
      case 'power': {
        const { base, exponent } = expression;
        const isCompound = typeof exponent === 'object' && exponent.kind !== 'name';
        return typography.superscript(this.expression(base, ATOM), this.expression(exponent), isCompound);
      }
      case 'infix': {
        const { operator, operands } = expression;
        if (operands.length === 0) return operator === '*' ? '1' : '0';
        const binding = isRelation(operator) ? RELATION : operator === '*' ? PRODUCT : SUM;
        const last = operands.at(-1)!;
        if (operator === '+' && operands.length > 1 && typeof last !== 'object' && last < 0) {
          return this.expression(infix('-', [infix('+', operands.slice(0, -1)), -last]), least);
        }
        const parts = operands.map((operand, i) =>
          this.expression(operand, binding === RELATION ? 0 : operator === '-' && i > 0 ? PRODUCT : binding),
        );
        const sign = typography.sign(operator);
        return within(least, binding, parts.join(operator === '*' ? sign : ` ${sign} `));
      }
      case 'function': {
        if (expression.parameters.length === 0) return this.expression(expression.body, least);
        const parameters = expression.parameters.map((parameter) => this.expression(parameter)).join(typography.space);
        return within(
          least,
          0,
          `${typography.sign('lambda')}${parameters}.${typography.space}${this.expression(expression.body)}`,
        );
      }
      case 'value':
        return `[${this.expression(expression.of)}]`;
      case 'tuple':
        return `(${this.list(expression.items)})`;
      case 'list':
        return `[${this.list(expression.items)}]`;
      case 'multiset':
        return typography.multiset(this.list(expression.items));
      case 'matrix':
        return typography.matrix(expression.rows.map((row) => row.map((entry) => this.expression(entry))));
    }
  }

  private list(items: readonly Expression[]): string {
    return items.map((item) => this.expression(item)).join(this.typography.comma);
  }

  private operation(term: Term, parts: readonly string[], parent?: Term, index?: number): string | undefined {
    if (!this.dialect.hasTheory) return undefined;
    return writeOperation(term, parts, index === 1 && subtracts(parent!), this.typography);
  }

  /** One node of a term, around the texts of its children. */
  private node(term: Term, parts: readonly string[], binders: readonly string[]): string {
    switch (term.kind) {
      case 'fun':
        return this.spine(this.typography.name(term.symbol.name, 'symbol'), term, parts);
      case 'meta':
        return this.spine(this.variable(term.variable.name), term, parts);
      case 'bound':
        return this.spine(this.variable(binders.at(-1 - term.index) ?? `_${term.index - binders.length}`), term, parts);
      case 'redex':
        return this.spine(`(${parts[0]})`, term, parts.slice(1));
      case 'lambda':
        return `${this.typography.sign('lambda')}${this.variable(binders.at(-1)!)}.${parts[0]}`;
    }
  }

  private spine(head: string, term: Term, args: readonly string[]): string {
    const { comma, space } = this.typography;
    if (args.length === 0) return head;
    const brackets = term.kind === 'meta' ? this.dialect.metaBrackets : PARENTHESES;
    const inside = this.bracketed(term);
    let text = head;
    for (let i = 0; i < args.length; i++) {
      const arg = args[i]!;
      if (i >= inside) text += space + (this.isAtomic(term.args[i]!) ? arg : `(${arg})`);
      else text += (i === 0 ? brackets[0] : comma) + arg + (i === inside - 1 ? brackets[1] : '');
    }
    return text;
  }

  private bracketed(term: Term): number {
    return Math.max(this.dialect.bracketed(term), term.kind === 'meta' ? term.variable.arity : 0);
  }

  private isAtomic(term: Term): boolean {
    return term.kind !== 'lambda' && term.args.length === this.bracketed(term);
  }

  /** The kernel starts the names of its own variables with a NUL, which no input can spell. */
  private variable(name: string, kind: NameKind = 'variable'): string {
    return this.typography.name(name.startsWith('\0') ? `_${name.slice(1)}` : name, kind);
  }
}

import type { Graph } from '../../kernel/analysis/components.js';
import type { Position } from '../../terms/subterms.js';
import type { Rule } from '../../terms/system.js';
import type { Term } from '../../terms/term.js';
import type { Type } from '../../terms/types.js';

/** What a step says, free of any style. Text is plain: each style escapes it. */
export interface Description {
  /** A few words, such as "Subterm criterion". */
  readonly title: string;
  readonly blocks: readonly Block[];
  /** What the step rests on besides its rule's own source, such as the paper that defines an order. */
  readonly sources?: readonly string[];
}

export type Block =
  | { readonly kind: 'paragraph'; readonly content: readonly Inline[] }
  /** Rules or pairs, each with its number. Those that are `recalled` also show their line in the input. */
  | { readonly kind: 'rules'; readonly rules: readonly Rule[]; readonly recalled?: true }
  /**
   * Rows of aligned cells: the parameters of an order, or the inequalities that follow from it.
   * A column of binary relations is aligned at the operator.
   */
  | { readonly kind: 'table'; readonly rows: readonly (readonly Inline[])[] }
  /** Each term, with the redex that the next one contracts and the rule that does it. The last has neither. */
  | { readonly kind: 'reduction'; readonly steps: readonly ReductionLine[] }
  | {
      readonly kind: 'graph';
      readonly pairs: readonly Rule[];
      readonly edges: Graph;
      readonly components: readonly (readonly number[])[];
    };

export interface ReductionLine {
  readonly term: Term;
  readonly redex?: Position;
  readonly by?: Rule | 'beta';
}

export type Inline =
  | string
  | { readonly term: Term }
  | { readonly type: Type }
  /** The numbers of rules or pairs, as in "R1, R4 and P2". */
  | { readonly refer: readonly Rule[] }
  | { readonly math: Expression }
  /** A link to a step of the printed proof. Only the report knows these numbers. */
  | { readonly step: number };

export type Operator = '+' | '-' | '*' | '=' | '>' | '>=' | '~' | ':=' | 'subterm' | 'subterm-or-equal';

export type Expression =
  | number
  | bigint
  | { readonly kind: 'minus-infinity' }
  /** A symbol, a variable or a function such as max. `index` is a subscript. */
  | { readonly kind: 'name'; readonly name: string; readonly index?: number | string }
  | { readonly kind: 'term'; readonly term: Term }
  | { readonly kind: 'call'; readonly callee: Expression; readonly args: readonly Expression[] }
  /** A power of a number, or a function that is applied so many times. */
  | { readonly kind: 'power'; readonly base: Expression; readonly exponent: Expression }
  /** Styles add the parentheses that precedence needs. `subterm` reads "has the subterm". */
  | { readonly kind: 'infix'; readonly operator: Operator; readonly operands: readonly Expression[] }
  | { readonly kind: 'function'; readonly parameters: readonly Expression[]; readonly body: Expression }
  /** The interpretation of a symbol or term, in square brackets. */
  | { readonly kind: 'value'; readonly of: Expression }
  | { readonly kind: 'tuple' | 'list' | 'multiset'; readonly items: readonly Expression[] }
  | { readonly kind: 'matrix'; readonly rows: readonly (readonly Expression[])[] };

export function paragraph(...content: Inline[]): Block {
  return { kind: 'paragraph', content };
}

/** For content that grows with the system: as the arguments of a call, it would fill the stack. */
export function longParagraph(content: readonly Inline[]): Block {
  return { kind: 'paragraph', content };
}

export function ruleList(rules: readonly Rule[]): Block {
  return { kind: 'rules', rules };
}

export function table(rows: readonly (readonly Inline[])[]): Block {
  return { kind: 'table', rows };
}

export function name(text: string, index?: number | string): Expression {
  return index === undefined ? { kind: 'name', name: text } : { kind: 'name', name: text, index };
}

export function call(callee: Expression, args: readonly Expression[]): Expression {
  return args.length === 0 ? callee : { kind: 'call', callee, args };
}

export function infix(operator: Operator, operands: readonly Expression[]): Expression {
  return operands.length === 1 ? operands[0]! : { kind: 'infix', operator, operands };
}

import { shift } from '../../../terms/substitution.js';
import { asFun, type Rule } from '../../../terms/system.js';
import { apply, bound, type Fun, type Term } from '../../../terms/term.js';
import { inputTypes } from '../../../terms/types.js';
import type { Accessibility } from '../../analysis/accessibility.js';
import { mentionsRank, patternTypes, rankOf, type PatternTypes } from './pattern-types.js';
import {
  ANY_SIZE,
  argumentSize,
  argumentType,
  isAtMost,
  largest,
  plainType,
  plus,
  resultSize,
  type Size,
  type SizedSignature,
  type SizedType,
} from './sizes.js';

export interface SizeContext {
  readonly accessibility: Accessibility;
  /** Has an entry for each defined symbol: its signatures that are already proved. */
  readonly proved: ReadonlyMap<string, readonly SizedSignature[]>;
  /** The signatures of the mutually recursive symbols that are being checked. */
  readonly assumed: ReadonlyMap<string, SizedSignature>;
  /** Called for each node that is checked. */
  spend(): void;
}

/** A call of an assumed symbol. */
export interface RecursiveCall {
  readonly caller: string;
  readonly callee: string;
  /** How an argument of the call compares with one of the left side. Both have base type. */
  compare(argument: number, leftArgument: number): 'smaller' | 'not larger' | 'unknown';
}

export interface CheckedRule {
  readonly calls: readonly RecursiveCall[];
  /** The proved signatures that it relies on. */
  readonly used: ReadonlySet<SizedSignature>;
}

/** Undefined unless the right side has the result type of the left side's signature. The rule has base type. */
export function checkSizes(rule: Rule, context: SizeContext): CheckedRule | undefined {
  const left = asFun(rule.left);
  const signature = context.assumed.get(left.symbol.name)!;
  const checker = new SizeChecker(left.symbol.name, patternTypes(left, signature, context.accessibility), context);
  const size = resultSize(
    signature,
    left.args.map((_, i) => argumentSize(i)),
  );
  return checker.has(rule.right, { inputs: [], size }, []) ? checker : undefined;
}

/** The types of the loose indices, innermost last. */
type Binders = readonly SizedType[];

class SizeChecker implements CheckedRule {
  readonly calls: RecursiveCall[] = [];
  readonly used = new Set<SizedSignature>();

  constructor(
    private readonly caller: string,
    private readonly patterns: PatternTypes,
    private readonly context: SizeContext,
  ) {}

  has(term: Term, type: SizedType, binders: Binders): boolean {
    const size = this.sizeOn(term, type.inputs, binders);
    return size !== undefined && this.isAtMost(size, type.size);
  }

  private isAtMost(a: Size, b: Size): boolean {
    return isAtMost(a, b, this.patterns.depths);
  }

  /** The size of the term once it is applied to any arguments of these types. Undefined if it may not be computable. */
  private sizeOn(term: Term, inputs: readonly SizedType[], binders: Binders): Size | undefined {
    this.context.spend();
    if (term.type.kind === 'arrow') {
      const body = term.kind === 'lambda' ? term.body : apply(shift(term, 1), [bound(0, term.type.from)]);
      return this.sizeOn(body, inputs.slice(1), [...binders, inputs[0]!]);
    }
    if (term.kind === 'fun') {
      return this.context.proved.has(term.symbol.name) ? this.call(term, binders) : this.constructed(term, binders);
    }
    if (term.kind === 'redex') {
      const [argument, ...rest] = term.args as [Term, ...Term[]];
      const { inputs: plain } = plainType(argument.type);
      const size = this.sizeOn(argument, plain, binders);
      const body = apply(
        term.head.body,
        rest.map((arg) => shift(arg, 1)),
      );
      return size && this.sizeOn(body, [], [...binders, { inputs: plain, size }]);
    }
    if (term.kind === 'lambda') return undefined;
    const head = term.kind === 'bound' ? binders.at(-1 - term.index) : this.patterns.variables.get(term.variable.name);
    return head && term.args.every((arg, i) => this.has(arg, head.inputs[i]!, binders)) ? head.size : undefined;
  }

  /** A symbol without rules is one stage above its accessible arguments of the same rank. */
  private constructed({ symbol, args, type }: Fun, binders: Binders): Size | undefined {
    const { accessibility } = this.context;
    const rank = rankOf(type, accessibility);
    const sizes: Size[] = [];
    for (const [i, arg] of args.entries()) {
      const size = this.sizeOn(arg, plainType(arg.type).inputs, binders);
      if (!size) return undefined;
      if (!accessibility.accessible.get(symbol.name)?.includes(i) || !mentionsRank(arg.type, rank, accessibility))
        continue;
      const isStrictlyPositive = !inputTypes(arg.type).some((input) => mentionsRank(input, rank, accessibility));
      sizes.push(isStrictlyPositive ? plus(size, 1) : ANY_SIZE);
    }
    return largest(sizes);
  }

  /** Each argument of base type fixes its own size, and the function arguments must fit those. */
  private call({ symbol, args }: Fun, binders: Binders): Size | undefined {
    const sizes: Size[] = [];
    for (const arg of args) {
      const size = arg.type.kind === 'sort' ? this.sizeOn(arg, [], binders) : ANY_SIZE;
      if (!size) return undefined;
      sizes.push(size);
    }
    const fits = (typeOf: (arg: Term, index: number) => SizedType): boolean => {
      const before = this.calls.length;
      const holds = args.every((arg, i) => arg.type.kind === 'sort' || this.has(arg, typeOf(arg, i), binders));
      if (!holds) this.calls.length = before;
      return holds;
    };
    const fitsSignature = (signature: SizedSignature): boolean =>
      fits((arg, i) => argumentType(signature, i, arg.type, sizes));

    const assumed = this.context.assumed.get(symbol.name);
    if (assumed) {
      this.calls.push({ caller: this.caller, callee: symbol.name, compare: (i, j) => this.compare(sizes[i]!, j) });
      return fitsSignature(assumed) ? resultSize(assumed, sizes) : undefined;
    }
    const fitting = this.context.proved.get(symbol.name)!.find(fitsSignature);
    if (!fitting) return fits((arg) => plainType(arg.type)) ? ANY_SIZE : undefined;
    this.used.add(fitting);
    return resultSize(fitting, sizes);
  }

  private compare(size: Size, leftArgument: number): ReturnType<RecursiveCall['compare']> {
    if (this.isAtMost(plus(size, 1), argumentSize(leftArgument))) return 'smaller';
    return this.isAtMost(size, argumentSize(leftArgument)) ? 'not larger' : 'unknown';
  }
}

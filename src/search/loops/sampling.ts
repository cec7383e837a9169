import { inferSorts, type InferredSorts } from '../../terms/sort-inference.js';
import { freshName, substitute } from '../../terms/substitution.js';
import { metaVariables, symbolsIn } from '../../terms/subterms.js';
import { isFirstOrderSystem, padRule, sidesOf } from '../../terms/system.js';
import { bound, fun, lambda, variable, type FunctionSymbol, type Term } from '../../terms/term.js';
import { inputTypes, outputSort, sameType, type Type } from '../../terms/types.js';
import type { RuleBase } from './rule-base.js';

/** The symbols that make terms of one sort. */
interface Makers {
  readonly constants: FunctionSymbol[];
  readonly constructors: FunctionSymbol[];
  readonly all: FunctionSymbol[];
}

/** Small instances of left sides. The generator has a fixed seed, so every run draws the same ones. */
export class Sampler {
  private state = 1;
  /** By the key of a type, or by an inferred sort. */
  private readonly makers = new Map<string, Makers>();
  private readonly strangers = new Map<string, Term>();
  /** Without them, a program that has no types would hardly ever get an input that it can work on. */
  private readonly sorts: InferredSorts | undefined;

  constructor(private readonly base: RuleBase) {
    this.sorts = isFirstOrderSystem(base.system) ? inferSorts(base.rules) : undefined;
    for (const symbol of symbolsIn(sidesOf(base.usable.map((rule) => base.rules[rule]!))).values()) {
      const keys = [outputSort(symbol.type).key, ...(this.sorts ? [this.sorts.ofResult(symbol.name)] : [])];
      for (const { constants, constructors, all } of keys.map((key) => this.makersOf(key))) {
        if (symbol.type.kind === 'sort') constants.push(symbol);
        else all.push(symbol);
        if (symbol.type.kind !== 'sort' && base.at(fun(symbol)).length === 0) constructors.push(symbol);
      }
    }
  }

  /** A whole number from 0 up to but not including `limit`. */
  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  instanceOf(rule: number): Term {
    const { left } = padRule(this.base.rules[rule]!);
    const depth = 1 + this.below(4);
    // Some systems run for ever only from terms that break the sorts.
    const sorts = this.sorts && this.below(3) > 0 ? this.sorts : undefined;
    const values = [...metaVariables(left).values()].map(({ name, type }): [string, Term] => [
      name,
      this.term(type, this.below(depth), [], sorts?.ofVariable(rule, name)),
    ]);
    return substitute(left, new Map(values));
  }

  private term(type: Type, depth: number, scope: readonly Type[], sort?: string): Term {
    if (type.kind === 'arrow')
      return lambda(
        'x',
        type.from,
        this.term(type.to, scope.length > 0 ? depth : Math.max(depth, this.below(2)), [type.from, ...scope]),
      );
    const { constants, constructors, all } = this.makersOf(sort ?? type.key);
    const heads = constructors.length > 0 && scope.length === 0 && this.below(4) > 0 ? constructors : all;
    if (depth > 0 && heads.length > 0) {
      const symbol = heads[this.below(heads.length)]!;
      const inputs = inputTypes(symbol.type);
      const deepest = this.below(inputs.length);
      const argument = (input: Type, i: number): Term =>
        this.term(
          input,
          i === deepest ? depth - 1 : this.below(depth),
          scope,
          sort && this.sorts!.ofArgument(symbol.name, i),
        );
      return fun(symbol, inputs.map(argument));
    }
    const parameters = scope.flatMap((input, index) => (sameType(input, type) ? [bound(index, input)] : []));
    if (parameters.length > 0 && this.below(4) > 0) return parameters[this.below(parameters.length)]!;
    if (sort && constants.length === 0) return this.term(type, 0, scope);
    return constants.length > 0 ? fun(constants[this.below(constants.length)]!) : this.strangerOf(type);
  }

  /** A variable stands in for the constant that a sort lacks. */
  private strangerOf(type: Type): Term {
    const { strangers, base } = this;
    if (!strangers.has(type.key)) {
      const name = freshName('z' + "'".repeat(strangers.size), base.system.symbols);
      strangers.set(type.key, variable(name, type));
    }
    return strangers.get(type.key)!;
  }

  private makersOf(key: string): Makers {
    if (!this.makers.has(key)) this.makers.set(key, { constants: [], constructors: [], all: [] });
    return this.makers.get(key)!;
  }
}

import { asBoundVariable } from '../../terms/long-rules.js';
import { areDistinctVariables } from '../../terms/matching.js';
import { memoize } from '../../terms/memo.js';
import { shift } from '../../terms/substitution.js';
import type { Rule } from '../../terms/system.js';
import { apply, bound, fun, lambda, meta, type MetaVariable, type Term } from '../../terms/term.js';
import { inputTypes } from '../../terms/types.js';
import { attempt, count, InputError, quote, type Source } from '../source.js';
import {
  argumentsOf,
  headOf,
  type Abstraction,
  type Declaration,
  type Expression,
  type Name,
  type WrittenRule,
} from '../syntax.js';
import { symbolOf, withinLimits, type Declarations } from './declarations.js';
import { isOperator, refuseInfix } from './infix.js';
import * as shapes from './shapes.js';
import type { Hole, Shape } from './shapes.js';
import { nameWildcards } from './wildcards.js';

/** How a format resolves names. */
export interface Scope {
  readonly source: Source;
  readonly symbols: Declarations;
  /** If given, free variables must be declared here, and binders may take their type from here. */
  readonly variables?: Declarations;
  /** A meta-variable takes as many arguments in brackets as it is applied to on the left (ARI). */
  readonly implicitBrackets?: boolean;
  /** Its arguments on the left must be distinct bound variables, and as many on the right. */
  readonly patternsOnly?: boolean;
  /** In .afsm a name may not be both. WANDA takes it for the symbol, and most authors mean the binder. */
  readonly refusesShadowing?: boolean;
  /** A variable may occur on the right only. */
  readonly extraVariables?: boolean;
  /** Fills what inference leaves open. Without it, that is a type variable on the left and an error on the right. */
  readonly leftover?: () => Shape;
}

export interface FreeVariable {
  /** Its first occurrence. */
  readonly at: number;
  readonly shape: Shape;
  arity: number;
  occurrences: number;
  built?: MetaVariable;
  /** Shared by its occurrences without arguments. */
  bare?: Term;
}

/** A type-checked expression. The term can be built once all types are known. */
interface Typed {
  readonly shape: Shape;
  build(): Term;
}

/** Name resolution and type inference for one rule or term. */
export class Elaborator {
  readonly free = new Map<string, FreeVariable>();
  /** The number of type variables that building had to introduce. */
  typeVariables = 0;
  private readonly binders = new Map<string, { level: number; shape: Shape }>();
  private readonly parameters = new Map<string, Hole>();
  private depth = 0;
  private side: 'left' | 'right' | 'term' = 'left';

  constructor(private readonly scope: Scope) {}

  /** Infers the types in a rule. The result builds it. */
  rule(written: WrittenRule): () => Rule {
    const { source, symbols } = this.scope;
    const isSymbol = ({ name, role }: Name): boolean => role !== 'variable' && symbols.has(name);
    const { at, left, right } = source.guarded(written.at, () => nameWildcards(source, written, isSymbol));
    const typed = attempt(() =>
      withinLimits(source, at, (): [Typed, Typed] => {
        const typedLeft = this.infer(left);
        this.side = 'right';
        const typedRight = this.infer(right);
        if (!shapes.unify(typedLeft.shape, typedRight.shape)) {
          const [one, other] = [typedLeft, typedRight].map(({ shape }) => shapes.printShape(shape));
          source.fail(right.at, `the left side has type ${one}, but the right side has type ${other}`);
        }
        return [typedLeft, typedRight];
      }),
    );
    if (typed instanceof InputError) {
      const isInfix = (name: Name): boolean =>
        name.role !== 'symbol' && isOperator(name) && symbols.get(name.name)?.shape.kind !== 'sort';
      for (const side of [left, right]) refuseInfix(source, side, isInfix, (head) => !isOperator(head));
      throw typed;
    }
    const [from, to] = typed;
    return () =>
      withinLimits(source, at, () => {
        this.side = 'left';
        const built = from.build();
        this.side = 'right';
        return { left: built, right: to.build(), line: source.lineOf(at) };
      });
  }

  term(expression: Expression): Term {
    this.side = 'term';
    return withinLimits(this.scope.source, expression.at, () => this.infer(expression).build());
  }

  private infer(expression: Expression): Typed {
    const [head, written] = [headOf(expression), argumentsOf(expression)];
    if (head.kind === 'abstraction') return this.applied(this.abstraction(head), head, written);
    const { source, symbols, refusesShadowing } = this.scope;
    const symbol = head.role === 'variable' ? undefined : symbols.get(head.name);
    const binder = head.role === 'symbol' ? undefined : this.binders.get(head.name);
    if (!symbol && head.role === 'symbol') source.fail(head.at, `the symbol ${quote(head.name)} is not declared`);
    if (!symbol && !binder) return this.metaApplication(head, written);
    if (head.brackets) source.fail(head.at, `${quote(head.name)} is not a meta-variable, so it takes no brackets`);
    if (symbol && binder && refusesShadowing) {
      source.fail(head.at, `${quote(head.name)} is both a declared symbol and a bound variable; rename the variable`);
    }
    if (symbol && !binder) {
      if (written.length < symbol.arity) {
        source.fail(head.at, `${quote(head.name)} needs ${count(symbol.arity, 'argument')}, but has ${written.length}`);
      }
      const shape = shapes.isGround(symbol.shape) ? symbol.shape : shapes.instantiate(symbol.shape, new Map());
      const instance = (): Term => {
        if (shape !== symbol.shape) return fun({ name: head.name, type: this.type(shape, head) });
        return shape.kind === 'sort' ? constantOf(symbol) : fun(symbolOf(symbol));
      };
      return this.applied({ shape, build: instance }, head, written);
    }
    const { level, shape } = binder!;
    const index = this.depth - 1 - level;
    return this.applied({ shape, build: () => bound(index, this.type(shape, head)) }, head, written);
  }

  private applied(typed: Typed, head: Name | Abstraction, written: readonly Expression[]): Typed {
    if (head.kind === 'name') this.checkAnnotation(head, typed.shape);
    if (written.length === 0) return typed;
    const { shape, args } = this.pass(typed.shape, head, written);
    return { shape, build: () => apply(typed.build(), args.map(build)) };
  }

  /** Checks the arguments against the type of the head. */
  private pass(of: Shape, head: Name | Abstraction, written: readonly Expression[]): { shape: Shape; args: Typed[] } {
    const { source } = this.scope;
    const what = (): string => (head.kind === 'name' ? quote(head.name) : 'the abstraction');
    const args: Typed[] = [];
    let shape = of;
    for (const expression of written) {
      const arg = this.infer(expression);
      if (shapes.follow(shape).kind === 'hole') shapes.unify(shape, shapes.arrowShape(shapes.hole(), shapes.hole()));
      const callee = shapes.follow(shape);
      if (callee.kind !== 'arrow') {
        return source.fail(expression.at, `too many arguments for ${what()}, which has type ${shapes.printShape(of)}`);
      }
      if (!shapes.unify(callee.args[0]!, arg.shape)) {
        const [wanted, found] = [callee.args[0]!, arg.shape].map((part) => shapes.printShape(part));
        const cause = wanted === '?' || found === '?' ? 'a type that contains itself' : `type ${wanted}, not ${found}`;
        source.fail(expression.at, `argument ${args.length + 1} of ${what()} must have ${cause}`);
      }
      args.push(arg);
      shape = callee.args[1]!;
    }
    return { shape, args };
  }

  private abstraction(expression: Abstraction): Typed {
    const { name, domain: annotation } = expression;
    const { variables } = this.scope;
    const declared = annotation ? shapes.instantiate(annotation, this.parameters) : variables?.get(name)?.shape;
    const domain = declared ?? shapes.hole();
    const hidden = this.binders.get(name);
    this.binders.set(name, { level: this.depth++, shape: domain });
    const body = this.infer(expression.body);
    this.depth--;
    if (hidden) this.binders.set(name, hidden);
    else this.binders.delete(name);
    return {
      shape: shapes.arrowShape(domain, body.shape),
      build: () => lambda(name, this.type(domain, expression), body.build()),
    };
  }

  private metaApplication(head: Name, written: readonly Expression[]): Typed {
    const { source, implicitBrackets, patternsOnly } = this.scope;
    const isLeft = this.side === 'left';
    const variable = this.freeVariable(head);
    const given = head.brackets?.length ?? (implicitBrackets ? (isLeft ? written.length : variable.arity) : 0);
    if (this.side !== 'right') variable.arity = Math.max(variable.arity, given);
    this.checkAnnotation(head, variable.shape);
    const { shape, args } = this.pass(variable.shape, head, [...(head.brackets ?? []), ...written]);
    const finish = (): Term => {
      const built = (variable.built ??= {
        name: head.name,
        type: this.type(variable.shape, head),
        arity: variable.arity,
      });
      const terms = args.map(build).map((term, i) => (isLeft && i < given ? this.parameter(term, head) : term));
      if (patternsOnly && isLeft && !areDistinctVariables(terms.slice(0, given)))
        source.fail(head.at, `on the left, the arguments of ${quote(head.name)} must be distinct bound variables`);
      if (built.arity === 0 && terms.length === 0) return (variable.bare ??= meta(built));
      if (given === built.arity && terms.length >= given) return meta(built, terms);
      const [there, here] = [count(built.arity, 'argument'), Math.min(given, terms.length)];
      const mismatch = `${quote(head.name)} has ${there}${implicitBrackets ? '' : ' in brackets'} on the left, but ${here} here`;
      if (patternsOnly) source.fail(head.at, mismatch);
      if (given > built.arity) {
        source.warn(head.at, `${mismatch}; the others are read as ordinary arguments`);
        return meta(built, terms);
      }
      source.warn(head.at, `${mismatch}; it is read as an abstraction over the missing ones`);
      return apply(abstractMissing(built, terms.slice(0, given)), terms.slice(given));
    };
    return { shape, build: finish };
  }

  /** Files that come from an HRS have `X[/\v.z v]` for the pattern `X[z]`. */
  private parameter(term: Term, { at, name }: Name): Term {
    const short = term.kind === 'lambda' && !this.scope.patternsOnly ? asBoundVariable(term) : undefined;
    if (short)
      this.scope.source.warn(at, `an argument of ${quote(name)} is read as the bound variable that it eta-expands`);
    return short ?? term;
  }

  private freeVariable({ at, name, isWildcard }: Name): FreeVariable {
    const { source, variables, extraVariables } = this.scope;
    let variable = this.free.get(name);
    if (!variable) {
      if (variables && !variables.has(name) && !isWildcard) source.fail(at, `${quote(name)} is not declared`);
      if (this.side === 'right' && !extraVariables) {
        const cause = variables ? 'does not occur' : 'is not a declared symbol, and does not occur';
        source.fail(at, `${quote(name)} ${cause} on the left`);
      }
      variable = { at, shape: variables?.get(name)?.shape ?? shapes.hole(), arity: 0, occurrences: 0 };
      this.free.set(name, variable);
    }
    variable.occurrences++;
    return variable;
  }

  private checkAnnotation({ at, name, annotation }: Name, shape: Shape): void {
    if (!annotation || shapes.unify(shape, shapes.instantiate(annotation, this.parameters))) return;
    const [found, stated] = [shape, annotation].map((part) => shapes.printShape(part));
    this.scope.source.fail(at, `${quote(name)} has type ${found}, not ${stated}`);
  }

  private type(shape: Shape, { at, name }: Name | Abstraction): Term['type'] {
    return shapes.resolve(shape, () => {
      if (this.scope.leftover) return this.scope.leftover();
      if (this.side !== 'left') this.scope.source.fail(at, `the type of ${quote(name)} is left open; annotate it`);
      const index = this.typeVariables++;
      return { kind: 'parameter', name: `$${index < 26 ? String.fromCharCode(97 + index) : `t${index}`}` };
    });
  }
}

/** All occurrences of a constant share one term. */
const constantOf = memoize((declaration: Declaration): Term => fun(symbolOf(declaration)));

function build(typed: Typed): Term {
  return typed.build();
}

/** `/\y.Z[s, y]` for `Z[s]`. */
function abstractMissing(variable: MetaVariable, given: readonly Term[]): Term {
  const missing = inputTypes(variable.type).slice(given.length, variable.arity);
  const args = [
    ...given.map((arg) => shift(arg, missing.length)),
    ...missing.map((type, i) => bound(missing.length - 1 - i, type)),
  ];
  return missing.reduceRight<Term>((body, type) => lambda('x', type, body), meta(variable, args));
}

export function elaborateRule(scope: Scope, rule: WrittenRule): Rule {
  return new Elaborator(scope).rule(rule)();
}

import { memoize } from '../../terms/memo.js';
import type { FunctionSymbol } from '../../terms/term.js';
import { signatureOf, type Signature } from '../../terms/system.js';
import { quote, type Source } from '../source.js';
import type { Declaration } from '../syntax.js';
import { MAX_TYPE_LENGTH, printShape, resolve, sortShape, TypeTooLarge, unify, type Shape } from './shapes.js';

export type Declarations = Map<string, Declaration>;

/** Adds a declaration. Repeating one is harmless; contradicting one is an error. */
export function declare(source: Source, declarations: Declarations, declaration: Declaration): void {
  const { at, name, shape, arity } = declaration;
  const earlier = declarations.get(name);
  if (!earlier) declarations.set(name, declaration);
  else if (earlier.arity !== arity || !source.guarded(at, () => unify(earlier.shape, shape))) {
    const before = earlier.arity === arity ? `type ${printShape(earlier.shape)}` : `arity ${earlier.arity}`;
    source.fail(at, `${quote(name)} is already declared, with ${before}, on line ${source.lineOf(earlier.at)}`);
  }
}

export function declareAll(source: Source, list: readonly Declaration[]): Declarations {
  const declarations: Declarations = new Map();
  for (const declaration of list) declare(source, declarations, declaration);
  return declarations;
}

export function demandDisjoint(source: Source, symbols: Declarations, variables: Declarations): void {
  for (const { at, name } of variables.values()) {
    if (symbols.has(name)) source.fail(at, `${quote(name)} is declared both as a symbol and as a variable`);
  }
}

/** What is left open in an inferred signature becomes this one sort. */
export function defaultSort(): Shape {
  return sortShape('a');
}

/** Runs a step of typing on the item at `at`, so that passing a limit becomes a located error. */
export function withinLimits<Result>(source: Source, at: number, step: () => Result): Result {
  try {
    return source.guarded(at, step);
  } catch (error) {
    if (!(error instanceof TypeTooLarge)) throw error;
    return source.fail(at, `a type here is longer than the limit of ${MAX_TYPE_LENGTH} characters`);
  }
}

/** One object for the signature and all occurrences. Call it only once the declared type is complete. */
export const symbolOf: (declaration: Declaration) => FunctionSymbol = memoize(({ name, shape }) => ({
  name,
  type: resolve(shape, defaultSort),
}));

export function signatureFrom(source: Source, declarations: Declarations): Signature {
  return signatureOf(Array.from(declarations.values(), (one) => withinLimits(source, one.at, () => symbolOf(one))));
}

export function aritiesFrom(declarations: Declarations): Map<string, number> {
  return new Map([...declarations.values()].filter(({ arity }) => arity > 0).map(({ name, arity }) => [name, arity]));
}

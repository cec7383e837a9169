import * as v from 'valibot';
import { memoizeBriefly } from '../../../terms/memo.js';
import type { FunctionSymbol, Term } from '../../../terms/term.js';
import { arityOf } from '../../../terms/types.js';
import { demand, natural } from '../../inference.js';
import type { Order } from '../../order.js';

/** An order that says more about its monotonicity, so that another order can break its ties. */
export interface Algebra extends Order {
  /** True promises that a strict decrease of this argument is a strict decrease of the whole. */
  isStrictIn(symbol: FunctionSymbol, index: number): boolean;
}

export const symbolFields = { name: v.string(), arity: natural };

export function positions(length: number): number[] {
  const all: number[] = [];
  while (all.length < length) all.push(all.length);
  return all;
}

/** Looks up what a witness says about a symbol. */
export function symbolTable<Entry extends { name: string; arity: number }>(
  entries: readonly Entry[],
  unlisted: (name: string, arity: number) => Entry,
): (symbol: FunctionSymbol) => Entry {
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  demand(byName.size === entries.length, 'a symbol is listed twice');
  return memoizeBriefly((symbol: FunctionSymbol) => {
    const entry = byName.get(symbol.name) ?? unlisted(symbol.name, arityOf(symbol));
    demand(entry.arity === arityOf(symbol), `${symbol.name} does not have ${entry.arity} arguments`);
    return entry;
  });
}

/** Evaluates first-order terms from the leaves up. */
export function evaluator<Value>(
  ofVariable: (name: string) => Value,
  ofCall: (symbol: FunctionSymbol, args: Value[]) => Value,
): (term: Term) => Value {
  const evaluate: (term: Term) => Value = memoizeBriefly((term: Term) => {
    demand(term.type.kind === 'sort', 'the order is first-order');
    if (term.kind === 'fun') return ofCall(term.symbol, term.args.map(evaluate));
    demand(term.kind === 'meta' && term.args.length === 0, 'the order is first-order');
    return ofVariable(term.variable.name);
  });
  return evaluate;
}

/** What an interpretation says about a symbol, and the value that it gives a term. */
export interface Evaluation<Entry, Value> {
  entryOf(symbol: FunctionSymbol): Entry;
  valueOf(term: Term): Value;
}

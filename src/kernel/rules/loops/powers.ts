import { memoize } from '../../../terms/memo.js';
import {
  equal,
  fun,
  mapChildren,
  meta,
  type FunctionSymbol,
  type Meta,
  type MetaVariable,
  type Term,
} from '../../../terms/term.js';
import { arrow, outputSort, sameType } from '../../../terms/types.js';
import { demand } from '../../inference.js';
import { bounded } from './replay.js';

/** A context of depth one, such as cons(a, □) or pair(□, □). An undefined argument is a hole. */
export interface Layer {
  readonly symbol: FunctionSymbol;
  readonly args: readonly (Term | undefined)[];
}

/** A constant followed by a coefficient for each counter, all natural. Missing entries are 0. */
export type Linear = readonly number[];

const HIGHEST = 400;
const POWER_NAME = /^(0|[1-9]\d*)\^([1-9])$/;

/** Terms are compared by names, so a variable of function type could pass for the power whose name it has. */
export function looksLikePower(term: Term): term is Meta {
  if (term.kind !== 'meta' || term.variable.type.kind === 'sort') return false;
  return term.variable.arity > 0 || POWER_NAME.test(term.variable.name);
}

export function wrap({ symbol, args }: Layer, inner: Term): Term {
  return fun(
    symbol,
    args.map((arg) => arg ?? inner),
  );
}

/** The term in the holes, if the term starts with this layer. */
export function peel({ symbol, args }: Layer, term: Term): Term | undefined {
  if (term.kind !== 'fun' || term.symbol.name !== symbol.name || term.args.length !== args.length) return undefined;
  const inner = term.args[args.indexOf(undefined)]!;
  return args.every((arg, i) => equal(arg ?? inner, term.args[i]!)) ? inner : undefined;
}

/**
 * Pattern terms. The meta-variable `3^1[t]` stands for t inside n copies of layer 3, where n is the value of the
 * first counter. Since rewriting is closed under substitution, a step on a pattern term is a step for each n.
 */
export class Powers {
  constructor(readonly layers: readonly Layer[]) {}

  /** The layer and the counter, if the head of the term is a power. */
  of(term: Term): { layer: number; counter: number } | undefined {
    return looksLikePower(term) ? this.decode(term.variable) : undefined;
  }

  private readonly decode = memoize(({ name, type, arity }: MetaVariable) => {
    const [, layer, counter] = (POWER_NAME.exec(name) ?? []).map(Number);
    const sort = this.layers[layer!] && outputSort(this.layers[layer!]!.symbol.type);
    demand(sort && arity === 1 && sameType(type, arrow(sort, sort)), `${name} is not a power of a layer`);
    return { layer: layer!, counter: counter! };
  });

  /** The term inside so many copies of the layer. */
  raise(layer: number, height: Linear, inner: Term): Term {
    demand(height.reduce((sum, n) => sum + n, 0) <= HIGHEST, 'a power is too high');
    const sort = outputSort(this.layers[layer]!.symbol.type);
    demand(sameType(inner.type, sort), 'a term does not fit in its layer');
    return height.reduceRight((below, copies, counter) => {
      const power = { name: `${layer}^${counter}`, type: arrow(sort, sort), arity: 1 };
      let term = below;
      for (let i = 0; i < copies; i++) term = counter === 0 ? wrap(this.layers[layer]!, term) : meta(power, [term]);
      return bounded(term);
    }, inner);
  }

  /** Takes off all copies and powers of the layer. */
  lower(layer: number, term: Term): { height: number[]; inner: Term } {
    const height = [0];
    for (let inner = term; ;) {
      const power = this.of(inner);
      const [counter, below] =
        power?.layer === layer ? [power.counter, inner.args[0]] : [0, peel(this.layers[layer]!, inner)];
      if (!below) return { height, inner };
      while (height.length <= counter) height.push(0);
      height[counter]!++;
      inner = below;
    }
  }

  /** Copies and powers of one layer commute. This puts the copies outermost and then the powers by their counter. */
  normal(term: Term): Term {
    return this.withCounters(term, []);
  }

  /** Puts `values[k - 1]` for counter k, where there is such a value. The result is normal. */
  withCounters(term: Term, values: readonly Linear[]): Term {
    if (!term.hasMeta) return term;
    const power = this.of(term);
    if (!power) return bounded(mapChildren(term, (child) => this.withCounters(child, values)));
    const above = this.lower(power.layer, term);
    const { height, inner } = this.lower(power.layer, this.withCounters(above.inner, values));
    const valueOf = (counter: number): Linear => values[counter - 1] ?? [...Array<number>(counter).fill(0), 1];
    const summands = above.height.map((copies, counter) => (copies === 0 ? [] : scale(copies, valueOf(counter))));
    return this.raise(power.layer, summands.reduce(sum, height), inner);
  }
}

export function sum(a: Linear, b: Linear): Linear {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) => (a[i] ?? 0) + (b[i] ?? 0));
}

export function scale(factor: number, linear: Linear): Linear {
  return linear.map((n) => factor * n);
}

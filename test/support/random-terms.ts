import { bound, fun, lambda, meta, apply } from '../../src/terms/term.js';
import { functionType, inputTypes, outputSort, sort } from '../../src/terms/types.js';

/** A seeded source of numbers below a limit (mulberry32). */
export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  };
}

export const o = sort('o');
export const oo = functionType([o], o);
export const SYMBOLS = [
  { name: 'a', type: o },
  { name: 's', type: oo },
  { name: 'p', type: functionType([o, o], o) },
  { name: 'h', type: functionType([oo, o], o) },
  { name: 'k', type: functionType([functionType([oo], o)], o) },
];

/** A term of the given type with redexes and partial applications. Each sort needs a constant among the symbols. */
export function randomTerm(next, type, depth, { symbols = SYMBOLS, metas = [], binders = [] } = {}) {
  const below = (inner, more = []) =>
    randomTerm(next, inner, depth - 1, { symbols, metas, binders: [...more, ...binders] });
  if (depth > 0 && next(6) === 0) {
    const domain = [o, oo][next(2)];
    return apply(lambda('x', domain, below(type, [domain])), [below(domain)]);
  }
  const heads = [
    ...symbols.map((symbol) => ({ type: symbol.type, least: 0, build: (args) => fun(symbol, args) })),
    ...metas.map((variable) => ({ type: variable.type, least: variable.arity, build: (args) => meta(variable, args) })),
    ...binders.map((own, index) => ({ type: own, least: 0, build: (args) => bound(index, own, args) })),
  ].flatMap((head) => {
    const inputs = inputTypes(head.type);
    const taken = inputs.length - inputTypes(type).length;
    const fits = taken >= head.least && functionType(inputs.slice(taken), outputSort(head.type)).key === type.key;
    return fits && (depth > 0 || taken === 0) ? [{ ...head, inputs: inputs.slice(0, taken) }] : [];
  });
  if (type.kind === 'arrow' && (heads.length === 0 || next(2) === 0))
    return lambda('x', type.from, below(type.to, [type.from]));
  const head = heads[next(heads.length)];
  return head.build(head.inputs.map((input) => below(input)));
}

/** A value for the meta-variable, with as many abstractions in front as its arity. */
export function randomValue(next, { type, arity }, depth, options = {}) {
  const inputs = inputTypes(type);
  const rest = functionType(inputs.slice(arity), outputSort(type));
  const body = randomTerm(next, rest, depth, { ...options, binders: inputs.slice(0, arity).toReversed() });
  return inputs.slice(0, arity).reduceRight((inner, domain) => lambda('x', domain, inner), body);
}

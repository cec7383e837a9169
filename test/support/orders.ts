/** Witnesses for linear interpretations. A symbol's entry is its constant, then a coefficient for each argument. */
export function firstOrderLinear(entries) {
  const symbols = Object.entries(entries).map(([name, [constant, ...coefficients]]) => ({
    name,
    arity: coefficients.length,
    constant,
    monomials: coefficients.flatMap((coefficient, i) => (coefficient ? [{ coefficient, factors: [i] }] : [])),
  }));
  return { kind: 'polynomial', symbols };
}

export const constant = (value) => ({ op: 'constant', value });
export const parameter = (index, ...args) => ({ op: 'parameter', index, args: args.map((arg) => [arg]), component: 0 });
export const sum = (...parts) => ({ op: 'sum', parts });

export function higherOrder(meanings) {
  const symbols = Object.entries(meanings).map(([name, meaning]) => [name, [meaning]]);
  return { kind: 'higher-order-interpretation', dimension: 1, symbols };
}

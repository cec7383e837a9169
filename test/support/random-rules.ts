import { metaVariables } from '../../src/terms/subterms.js';
import { bound, fun, lambda, meta } from '../../src/terms/term.js';
import { functionType, inputTypes, outputSort } from '../../src/terms/types.js';
import { o, oo, randomTerm, SYMBOLS } from './random-terms.js';

export const METAS = [
  { name: 'X', type: o, arity: 0 },
  { name: 'Y', type: o, arity: 0 },
  { name: 'F', type: oo, arity: 0 },
  { name: 'Z', type: oo, arity: 1 },
  { name: 'G', type: functionType([oo], o), arity: 0 },
  { name: 'W', type: functionType([oo], o), arity: 1 },
];

function randomPattern(next, type, depth, options, binders) {
  const { symbols, metas } = options;
  const variables = metas.flatMap((variable) => {
    if (variable.arity === 0) return variable.type.key === type.key ? [meta(variable)] : [];
    const fits = binders.length > 0 && variable.type.key === functionType([binders[0]], type).key;
    return fits ? [meta(variable, [bound(0, binders[0])])] : [];
  });
  if (type.kind === 'arrow') {
    if (variables.length > 0 && next(2) === 0) return variables[0];
    return lambda('x', type.from, randomPattern(next, type.to, depth, options, [type.from, ...binders]));
  }
  const heads = symbols.filter((symbol) => outputSort(symbol.type).key === type.key);
  if (depth <= 0 || next(2) === 0)
    return binders.length > 0 && next(4) > 0 ? variables.at(-1) : variables[next(variables.length)];
  const head = heads[next(heads.length)];
  return fun(
    head,
    inputTypes(head.type).map((input) => randomPattern(next, input, depth - 1, options, binders)),
  );
}

/** A pattern rule, now and then of function type. Each sort needs a constant and a variable. */
export function randomRule(next, depth, { symbols = SYMBOLS, roots = symbols, metas = METAS } = {}) {
  const root = roots[next(roots.length)];
  const inputs = inputTypes(root.type);
  const given = inputs.length > 0 && next(8) === 0 ? inputs.slice(0, -1) : inputs;
  const left = fun(
    root,
    given.map((input) => randomPattern(next, input, depth - 1, { symbols, metas }, [])),
  );
  const known = [...metaVariables(left).values()];
  return { left, right: randomTerm(next, left.type, 1 + next(depth), { symbols, metas: [...known, ...known] }) };
}

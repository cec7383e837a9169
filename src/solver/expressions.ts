/** Twice the index of a node, plus one if negated. */
export type Formula = number;
export const TRUE: Formula = 0;
export const FALSE: Formula = 1;

export type FormulaNode =
  | { readonly kind: 'variable' }
  | { readonly kind: 'and'; readonly parts: readonly Formula[] }
  | { readonly kind: 'ite'; readonly parts: readonly [Formula, Formula, Formula] }
  | { readonly kind: 'geq'; readonly left: Numeric; readonly right: Numeric };

/** Arithmetic never wraps. A model may be missed if it makes an intermediate result exceed this, in either direction. */
export const GREATEST_VALUE = 1 << 26;

/** An integer that is known to lie within its bounds. */
export type Numeric = { readonly id: number; readonly min: number; readonly max: number } & NumericShape;

export type NumericShape =
  | { readonly kind: 'constant' | 'variable' }
  | { readonly kind: 'sum' | 'mul' | 'max'; readonly parts: readonly Numeric[] }
  | { readonly kind: 'choose'; readonly condition: Formula; readonly parts: readonly [Numeric, Numeric] };

export interface Model {
  bool(formula: Formula): boolean;
  int(numeric: Numeric): number;
}

/** Evaluates everything from the values of the variables. */
export function modelOf(
  nodes: readonly FormulaNode[],
  boolVariable: (node: number) => boolean,
  intVariable: (variable: Numeric) => number,
): Model {
  const truths = new Map<number, boolean>([[0, true]]);
  const numbers = new Map<Numeric, number>();
  const truthOf = (index: number, node: FormulaNode): boolean => {
    if (node.kind === 'variable') return boolVariable(index);
    if (node.kind === 'geq') return int(node.left) >= int(node.right);
    return node.kind === 'and' ? node.parts.every(bool) : bool(node.parts[bool(node.parts[0]) ? 1 : 2]);
  };
  const bool = (formula: Formula): boolean => {
    const index = formula >> 1;
    if (!truths.has(index)) truths.set(index, truthOf(index, nodes[index]!));
    return truths.get(index) !== ((formula & 1) === 1);
  };
  const valueOf = (numeric: Numeric): number => {
    if (!('parts' in numeric)) return numeric.kind === 'constant' ? numeric.min : intVariable(numeric);
    if (numeric.kind === 'choose') return int(numeric.parts[bool(numeric.condition) ? 0 : 1]);
    const values = numeric.parts.map(int);
    return numeric.kind === 'max'
      ? Math.max(...values)
      : values.reduce((a, b) => (numeric.kind === 'sum' ? a + b : a * b));
  };
  const int = (numeric: Numeric): number => {
    if (!numbers.has(numeric)) numbers.set(numeric, valueOf(numeric));
    return numbers.get(numeric)!;
  };
  return { bool, int };
}

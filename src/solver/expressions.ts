import { KeyTable } from './key-table.js';

/** Twice the index of a node, plus one if negated. */
export type Formula = number;
export const TRUE: Formula = 0;
export const FALSE: Formula = 1;

/** The kinds of nodes. The parts of `GEQ` are ids of numbers, and those of the others are formulas. */
export const [VARIABLE, AND, ITE, GEQ] = [0, 1, 2, 3];

/** Arithmetic never wraps. A model may be missed if it makes an intermediate result exceed this, in either direction. */
export const GREATEST_VALUE = 1 << 26;

/** An integer that is known to lie within its bounds. */
export interface Numeric {
  readonly id: number;
  readonly min: number;
  readonly max: number;
  readonly kind: 'constant' | 'variable' | 'sum' | 'mul' | 'max' | 'choose';
  readonly parts: readonly Numeric[];
  /** For `choose`: whether the first part is taken. */
  readonly condition: Formula;
}

/** The shared nodes of all formulas, each a kind followed by its parts, and the numbers by their ids. */
export class Expressions {
  readonly nodes = new KeyTable();
  readonly numerics: Numeric[] = [];

  constructor() {
    this.nodes.write(AND);
    this.nodes.append();
  }

  kindOf(formula: Formula): number {
    return this.nodes.items[this.nodes.starts[formula >> 1]!]!;
  }

  partCount(formula: Formula): number {
    return this.nodes.starts[(formula >> 1) + 1]! - this.nodes.starts[formula >> 1]! - 1;
  }

  part(formula: Formula, index: number): number {
    return this.nodes.items[this.nodes.starts[formula >> 1]! + 1 + index]!;
  }

  operand(comparison: Formula, index: number): Numeric {
    return this.numerics[this.part(comparison, index)]!;
  }
}

export interface Model {
  bool(formula: Formula): boolean;
  int(numeric: Numeric): number;
}

/** Evaluates everything from the values of the variables. */
export function modelOf(
  expressions: Expressions,
  boolVariable: (node: number) => boolean,
  intVariable: (variable: Numeric) => number,
): Model {
  const truths = new Map<number, boolean>();
  const numbers = new Map<Numeric, number>();
  const truthOf = (formula: Formula): boolean => {
    const kind = expressions.kindOf(formula);
    if (kind === VARIABLE) return boolVariable(formula >> 1);
    if (kind === GEQ) return int(expressions.operand(formula, 0)) >= int(expressions.operand(formula, 1));
    if (kind === ITE) return bool(expressions.part(formula, bool(expressions.part(formula, 0)) ? 1 : 2));
    for (let i = expressions.partCount(formula) - 1; i >= 0; i--) if (!bool(expressions.part(formula, i))) return false;
    return true;
  };
  const bool = (formula: Formula): boolean => {
    let truth = truths.get(formula >> 1);
    if (truth === undefined) truths.set(formula >> 1, (truth = truthOf(formula)));
    return truth !== ((formula & 1) === 1);
  };
  const valueOf = (numeric: Numeric): number => {
    if (numeric.kind === 'choose') return int(numeric.parts[bool(numeric.condition) ? 0 : 1]!);
    const values = numeric.parts.map(int);
    if (numeric.kind === 'max') return Math.max(...values);
    return values.reduce((a, b) => (numeric.kind === 'sum' ? a + b : a * b || 0));
  };
  const int = (numeric: Numeric): number => {
    if (numeric.kind === 'constant') return numeric.min;
    if (numeric.kind === 'variable') return intVariable(numeric);
    if (!numbers.has(numeric)) numbers.set(numeric, valueOf(numeric));
    return numbers.get(numeric)!;
  };
  return { bool, int };
}

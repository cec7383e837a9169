import { TooLarge } from './builder.js';
import { Cdcl } from './cdcl.js';
import { GREATEST_VALUE, modelOf, type Formula, type FormulaNode, type Model, type Numeric } from './expressions.js';
import { difference, isMultiple, type LinearForm } from './linear-form.js';
import type { Task } from './task.js';
import { negated, type Literal } from './trail.js';

/** From which side a variable of the solver is tied to the number that it stands for. */
type Side = typeof BELOW | typeof ABOVE;
const [BELOW, ABOVE] = [0, 1] as const;

/** A wider number gets a variable for each side, or two bounds could chase each other through its whole range. */
const WIDEST_SHARED = 500;

/** Turns formulas into clauses and arithmetic constraints, each only in the polarity in which it is used. */
export class SatEncoding {
  private readonly solver = new Cdcl();
  private readonly always: Literal = [this.solver.addVariable(0, 0, 0, 'derived'), 0];
  /** By node. */
  private readonly literals: (Literal | undefined)[] = [];
  /** By formula. */
  private readonly isDefined: boolean[] = [];
  /** By twice the id of a number plus the side. */
  private readonly views = new Map<number, number>();
  private readonly pending: (() => void)[] = [];
  private query: Literal | undefined;

  constructor(private readonly nodes: readonly FormulaNode[]) {}

  /** Facts that were added by a cancelled call are encoded by the next. */
  *solve(newFacts: readonly Formula[], assumptions: readonly Formula[]): Task<Model | undefined> {
    this.solver.reset();
    while (this.literals.length < this.nodes.length) {
      this.literals.push(undefined);
      this.isDefined.push(false, false);
    }
    for (const fact of newFacts.toReversed()) this.pending.push(() => this.require(fact, negated(this.always)));
    // One literal stands for all assumptions, and is made false for good by the next query.
    if (this.query) this.solver.addClause([negated(this.query)]);
    const query: Literal = (this.query = [this.solver.addVariable(0, 1, 0, 'gate'), 1]);
    for (const formula of assumptions) this.solver.addClause([negated(query), this.literal(formula)]);
    for (let steps = 1, next; (next = this.pending.pop()); steps++) {
      next();
      if (steps % 500 === 0) yield 1000;
    }
    if (!(yield* this.solver.solve(query))) return undefined;
    const values = this.solver.values();
    return modelOf(
      this.nodes,
      (node) => values[this.literals[node]?.[0] ?? 0] === 1,
      (variable) => values[this.views.get(2 * variable.id) ?? -1] ?? restingValue(variable),
    );
  }

  /** A literal that implies the formula. */
  private literal(formula: Formula): Literal {
    const index = formula >> 1;
    const node = this.nodes[index]!;
    if (index === 0) return formula & 1 ? negated(this.always) : this.always;
    if (node.kind === 'geq' && !this.literals[index]) {
      const form = this.atLeast(node, formula & 1);
      if (form.terms.size <= 1) return this.asBound(form);
    }
    // A gate starts out with the value that demands nothing.
    const literal = (this.literals[index] ??= [
      node.kind === 'variable'
        ? this.solver.addVariable(0, 1, 0, 'unknown')
        : this.solver.addVariable(0, 1, formula & 1, 'gate'),
      1,
    ]);
    const [holds, fails] = formula & 1 ? [negated(literal), literal] : [literal, negated(literal)];
    if (node.kind !== 'variable' && !this.isDefined[formula]) {
      this.isDefined[formula] = true;
      this.pending.push(() => this.require(formula, fails));
    }
    return holds;
  }

  private require(formula: Formula, unless: Literal): void {
    const node = this.nodes[formula >> 1]!;
    const negation = formula & 1;
    if (node.kind === 'variable') this.clause(unless, [formula]);
    else if (node.kind === 'geq') this.requireNatural(negated(unless), this.atLeast(node, negation));
    else if (node.kind === 'ite') {
      this.clause(unless, [node.parts[0] ^ 1, node.parts[1] ^ negation]);
      this.clause(unless, [node.parts[0], node.parts[2] ^ negation]);
    } else if (negation) this.clause(unless, [formula]);
    else if (unless[0] >> 1 === 0) for (const part of node.parts) this.pending.push(() => this.require(part, unless));
    else for (const part of node.parts) this.clause(unless, [part]);
  }

  /** Disjunctions that have no literal yet are written out, a few levels deep. */
  private clause(unless: Literal, options: Formula[]): void {
    const literals = [unless];
    for (let i = 0; i < options.length; i++) {
      const formula = options[i]!;
      const node = this.nodes[formula >> 1]!;
      const isOpened =
        formula & 1 && node.kind === 'and' && (i === 0 || (options.length < 4 && !this.isDefined[formula]));
      if (isOpened) for (const part of node.parts) options.push(part ^ 1);
      else literals.push(this.literal(formula));
    }
    this.solver.addClause(literals);
  }

  /** A form that is not negative exactly if the comparison holds, or if it fails. */
  private atLeast({ left, right }: FormulaNode & { kind: 'geq' }, negation: number): LinearForm {
    const form = negation ? difference(right, left) : difference(left, right);
    form.offset -= negation;
    return form;
  }

  private asBound({ offset, terms }: LinearForm): Literal {
    for (const [numeric, factor] of terms)
      return [this.summand(numeric, factor), clamp(Math.ceil(-offset / Math.abs(factor)), 2 * GREATEST_VALUE)];
    return offset >= 0 ? this.always : negated(this.always);
  }

  /** If the guard holds, the form plus the view, if there is one, is not negative. */
  private requireNatural(guard: Literal, form: LinearForm, view?: number): void {
    if (Math.abs(form.offset) > 4 * GREATEST_VALUE) throw new TooLarge('numbers too large');
    if (form.terms.size + +(view !== undefined) <= 1)
      return this.solver.addClause([negated(guard), view === undefined ? this.asBound(form) : [view, -form.offset]]);
    const terms = view === undefined ? [] : [view ^ 1, 1];
    for (const [numeric, factor] of form.terms) terms.push(this.summand(numeric, factor) ^ 1, Math.abs(factor));
    this.solver.arithmetic.addLinear(guard, terms, form.offset);
  }

  /** A view that is at most the number, or at most minus the number if the factor is negative. */
  private summand(numeric: Numeric, factor: number): number {
    return factor > 0 ? this.view(numeric, BELOW) : this.view(numeric, ABOVE) ^ 1;
  }

  private view(numeric: Numeric, side: Side): number {
    const key = 2 * numeric.id + (numeric.kind === 'variable' ? 0 : side);
    let view = this.views.get(key);
    if (view !== undefined) return view;
    const [min, max] = [clamp(numeric.min, GREATEST_VALUE), clamp(numeric.max, GREATEST_VALUE)];
    const role = numeric.kind === 'variable' ? 'unknown' : 'derived';
    if (max - min <= WIDEST_SHARED) view = this.views.get(key ^ 1);
    const result = view ?? this.solver.addVariable(min, max, restingValue(numeric), role);
    this.views.set(key, result);
    if ('parts' in numeric) this.pending.push(() => this.define(numeric, result, side));
    return result;
  }

  private define(numeric: Numeric & { parts: readonly Numeric[] }, result: number, side: Side): void {
    const { arithmetic } = this.solver;
    const [a, b] = numeric.parts as readonly [Numeric, Numeric];
    const tie = (guard: Literal, part: Numeric): void => {
      const form = difference(part);
      if (side === BELOW) return this.requireNatural(guard, form, result ^ 1);
      const terms = new Map([...form.terms].map(([term, factor]) => [term, -factor]));
      this.requireNatural(guard, { offset: -form.offset, terms }, result);
    };
    if (numeric.kind === 'sum' || isMultiple(numeric)) tie(this.always, numeric);
    else if (numeric.kind === 'choose') {
      // A branch that is never worse than the other bounds the result whichever is taken.
      const isSafe = (own: Numeric, other: Numeric): boolean =>
        side === BELOW ? own.min >= other.max : own.max <= other.min;
      tie(isSafe(a, b) ? this.always : negated(this.literal(numeric.condition ^ 1)), a);
      tie(isSafe(b, a) ? this.always : negated(this.literal(numeric.condition)), b);
    } else if (numeric.kind === 'max' && side === ABOVE) for (const part of numeric.parts) tie(this.always, part);
    else if (numeric.kind === 'max') arithmetic.addBelowMax(result, this.view(a, side), this.view(b, side));
    else if (side === BELOW) arithmetic.addBelowProduct(result, this.view(a, side), this.view(b, side));
    else arithmetic.addAboveProduct(result, this.view(a, side), this.view(b, side));
  }
}

function clamp(value: number, greatest: number): number {
  return Math.max(-greatest, Math.min(greatest, value));
}

/** The value nearest to 0. */
function restingValue({ min, max }: Numeric): number {
  return Math.max(min, Math.min(max, 0));
}

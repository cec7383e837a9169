import { Cdcl } from './cdcl.js';
import {
  AND,
  GEQ,
  GREATEST_VALUE,
  ITE,
  modelOf,
  VARIABLE,
  type Expressions,
  type Formula,
  type Model,
  type Numeric,
} from './expressions.js';
import { isMultiple, LinearForm } from './linear-form.js';
import type { Task } from './task.js';
import { TooLarge } from './task.js';
import { grown, IntStack, negated, type Literal } from './trail.js';

/** From which side a variable of the solver is tied to the number that it stands for. */
const [BELOW, ABOVE] = [0, 1];
/** What is still to encode: that a formula holds, that its literal implies it, or one side of a number. */
const [FACT, GATE, NUMBER] = [0, 1, 2];

/** A wider number gets a variable for each side, or two bounds could chase each other through its whole range. */
const WIDEST_SHARED = 500;

/** The first variable is 0, so that no other has view 0. */
const ALWAYS: Literal = [0, 0];
const NEVER = negated(ALWAYS);

/** Turns formulas into clauses and arithmetic constraints, each only in the polarity in which it is used. */
export class SatEncoding {
  private readonly solver = new Cdcl();
  private nodeViews = new Int32Array(0);
  /** By formula. */
  private isDefined = new Int8Array(0);
  /** By twice the id of a number plus the side. */
  private numberViews = new Int32Array(0);
  private readonly pending = new IntStack();
  private query: Literal | undefined;

  constructor(private readonly expressions: Expressions) {
    this.solver.addVariable(0, 0, 0, 'derived');
  }

  /** What a cancelled call has left to encode, the next one encodes. The search tries the hopes first. */
  *solve(
    newFacts: readonly Formula[],
    assumptions: readonly Formula[],
    hopes: readonly Formula[],
  ): Task<Model | undefined> {
    const { solver, expressions, pending } = this;
    solver.reset();
    this.nodeViews = grown(this.nodeViews, expressions.nodes.count);
    this.isDefined = grown(this.isDefined, 2 * expressions.nodes.count);
    this.numberViews = grown(this.numberViews, 2 * expressions.numerics.length);
    for (const fact of newFacts.toReversed()) this.defer(FACT, fact);
    // One literal stands for all assumptions, and is made false for good by the next query.
    if (this.query) solver.addClause([negated(this.query)]);
    const query: Literal = (this.query = [solver.addVariable(0, 1, 0, 'gate'), 1]);
    for (const formula of assumptions) solver.addClause([negated(query), this.literal(formula)]);
    for (const hope of hopes) solver.tryFirst(this.literal(hope));
    while (pending.size > 0) yield this.encodeSome();
    if (!(yield* solver.solve(query))) return undefined;
    const values = solver.values();
    const valueAt = (view: number | undefined): number | undefined => (view ? values[view] : undefined);
    return modelOf(
      expressions,
      (node) => valueAt(this.nodeViews[node]) === 1,
      (variable) => valueAt(this.numberViews[2 * variable.id]) ?? restingValue(variable),
    );
  }

  private defer(job: number, subject: number): void {
    this.pending.push(4 * subject + job);
  }

  /** Gives the microseconds that it took, roughly. */
  private encodeSome(): number {
    const { pending } = this;
    let jobs = 0;
    for (; jobs < 700 && pending.size > 0; jobs++) {
      const next = pending.items[--pending.size]!;
      const subject = next >> 2;
      if ((next & 3) === NUMBER) this.define(this.expressions.numerics[subject >> 1]!, subject & 1);
      else this.require(subject, (next & 3) === FACT ? NEVER : this.gate(subject ^ 1));
    }
    return 2 * jobs;
  }

  private gate(formula: Formula): Literal {
    return [this.nodeViews[formula >> 1]! + (formula & 1), 1 - (formula & 1)];
  }

  /** A literal that implies the formula. */
  private literal(formula: Formula): Literal {
    if (formula >> 1 === 0) return formula & 1 ? NEVER : ALWAYS;
    const kind = this.expressions.kindOf(formula);
    if (this.nodeViews[formula >> 1] === 0) {
      const form = kind === GEQ ? this.atLeast(formula) : undefined;
      if (form && form.terms.length <= 1) return this.asBound(form);
      // A gate starts out with the value that demands nothing.
      this.nodeViews[formula >> 1] =
        kind === VARIABLE
          ? this.solver.addVariable(0, 1, 0, 'unknown')
          : this.solver.addVariable(0, 1, formula & 1, 'gate');
    }
    if (kind !== VARIABLE && !this.isDefined[formula]) {
      this.isDefined[formula] = 1;
      this.defer(GATE, formula);
    }
    return this.gate(formula);
  }

  private require(formula: Formula, unless: Literal): void {
    const { expressions } = this;
    const kind = expressions.kindOf(formula);
    const negation = formula & 1;
    if (kind === GEQ) this.requireNatural(negated(unless), this.atLeast(formula));
    else if (kind === ITE) {
      this.clause(unless, [expressions.part(formula, 0) ^ 1, expressions.part(formula, 1) ^ negation]);
      this.clause(unless, [expressions.part(formula, 0), expressions.part(formula, 2) ^ negation]);
    } else if (kind === VARIABLE || negation) this.clause(unless, [formula]);
    else {
      for (let i = 0; i < expressions.partCount(formula); i++) {
        if (unless === NEVER) this.defer(FACT, expressions.part(formula, i));
        else this.clause(unless, [expressions.part(formula, i)]);
      }
    }
  }

  /** A first disjunction is written out, and so are a few more that have no literal yet. */
  private clause(unless: Literal, options: Formula[]): void {
    const { expressions } = this;
    const literals = [unless];
    for (let i = 0; i < options.length; i++) {
      const formula = options[i]!;
      const isDisjunction = formula & 1 && expressions.kindOf(formula) === AND;
      if (isDisjunction && (i === 0 || (options.length < 4 && !this.isDefined[formula])))
        for (let k = 0; k < expressions.partCount(formula); k++) options.push(expressions.part(formula, k) ^ 1);
      else literals.push(this.literal(formula));
    }
    this.solver.addClause(literals);
  }

  /** A form that is at least 0 exactly if the comparison, which may be negated, holds. */
  private atLeast(comparison: Formula): LinearForm {
    const negation = comparison & 1;
    const { expressions } = this;
    return new LinearForm(0 - negation)
      .add(expressions.operand(comparison, negation), 1)
      .add(expressions.operand(comparison, 1 - negation), -1);
  }

  private asBound({ offset, terms, factors }: LinearForm): Literal {
    if (terms.length === 0) return offset >= 0 ? ALWAYS : NEVER;
    const bound = clamp(Math.ceil(-offset / Math.abs(factors[0]!)), 2 * GREATEST_VALUE);
    return [this.summand(terms[0]!, factors[0]!), bound | 0];
  }

  /** If the guard holds, the form plus the view, if there is one, is at least 0. */
  private requireNatural(guard: Literal, form: LinearForm, view = 0): void {
    const { offset, terms, factors } = form;
    if (Math.abs(offset) > 4 * GREATEST_VALUE) throw new TooLarge('numbers too large');
    if (terms.length + (view ? 1 : 0) <= 1)
      return this.solver.addClause([negated(guard), view ? [view, -offset | 0] : this.asBound(form)]);
    const opposites = view ? [view ^ 1, 1] : [];
    terms.forEach((term, i) => opposites.push(this.summand(term, factors[i]!) ^ 1, Math.abs(factors[i]!)));
    this.solver.arithmetic.addLinear(guard, opposites, offset);
  }

  /** A view that is at most the number, or at most minus the number if the factor is negative. */
  private summand(numeric: Numeric, factor: number): number {
    return factor > 0 ? this.view(numeric, BELOW) : this.view(numeric, ABOVE) ^ 1;
  }

  private view(numeric: Numeric, side: number): number {
    const { numberViews } = this;
    const key = 2 * numeric.id + (numeric.kind === 'variable' ? 0 : side);
    if (numberViews[key]) return numberViews[key];
    const [min, max] = [clamp(numeric.min, GREATEST_VALUE), clamp(numeric.max, GREATEST_VALUE)];
    const role = numeric.kind === 'variable' ? 'unknown' : 'derived';
    const shared = max - min <= WIDEST_SHARED && numberViews[key ^ 1];
    if (numeric.parts.length > 0) this.defer(NUMBER, key);
    return (numberViews[key] = shared || this.solver.addVariable(min, max, restingValue(numeric), role));
  }

  private define(numeric: Numeric, side: number): void {
    const { arithmetic } = this.solver;
    const result = this.view(numeric, side);
    const [a, b] = numeric.parts as readonly [Numeric, Numeric];
    const tie = (guard: Literal, part: Numeric): void =>
      this.requireNatural(
        guard,
        new LinearForm(0).add(part, side === BELOW ? 1 : -1),
        side === BELOW ? result ^ 1 : result,
      );
    if (numeric.kind === 'sum' || isMultiple(numeric)) tie(ALWAYS, numeric);
    else if (numeric.kind === 'choose') {
      // A branch that is never worse than the other bounds the result whichever is taken.
      const isSafe = (own: Numeric, other: Numeric): boolean =>
        side === BELOW ? own.min >= other.max : own.max <= other.min;
      tie(isSafe(a, b) ? ALWAYS : negated(this.literal(numeric.condition ^ 1)), a);
      tie(isSafe(b, a) ? ALWAYS : negated(this.literal(numeric.condition)), b);
    } else if (numeric.kind === 'max' && side === ABOVE) for (const part of numeric.parts) tie(ALWAYS, part);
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

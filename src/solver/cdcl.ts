import { Arithmetic } from './arithmetic.js';
import { Branching } from './branching.js';
import { Clauses } from './clauses.js';
import { Learning } from './learning.js';
import type { Task } from './task.js';
import { BY_CLAUSE, DECIDED, IntStack, Trail, type Literal } from './trail.js';

const WORK_PER_MICROSECOND = 250;
const WORK_PER_PAUSE = 1000 * WORK_PER_MICROSECOND;
// Whether an order is found soon or late is mostly luck, so the search starts over often. Both count conflicts.
const RESTART_UNIT = 20;
const FORGETTING_UNIT = 300;

/**
 * An incremental conflict-driven solver whose literals are bounds on integers. Arithmetic is propagated, and becomes
 * clauses only through conflicts, so the size of a problem does not depend on the ranges of its numbers.
 */
export class Cdcl {
  private readonly trail = new Trail();
  private readonly clauses = new Clauses(this.trail);
  readonly arithmetic = new Arithmetic(this.trail);
  private readonly branching = new Branching(this.trail);
  private readonly learning = new Learning(this.trail, this.clauses, this.arithmetic, this.branching);
  private readonly scratch = new IntStack();
  private propagated = 0;
  private isContradictory = false;
  private conflicts = 0;
  private nextReduction = 2000;

  /** The first view of a new variable. Search starts from the preferred value. */
  addVariable(min: number, max: number, preferred: number, role: 'unknown' | 'gate' | 'derived'): number {
    const view = this.trail.addVariable(min, max);
    this.clauses.watches.reserve(view + 2);
    this.arithmetic.triggers.reserve(view + 2);
    this.branching.addVariable(view >> 1, preferred, role === 'derived', role === 'unknown' ? 1e-6 : 0);
    return view;
  }

  /** Only before the first search, or after `reset`. The same holds for arithmetic. */
  addClause(literals: readonly Literal[]): void {
    const { scratch, trail } = this;
    scratch.size = 0;
    for (let i = 0; i < literals.length; i++) {
      // Array destructuring here makes V8 discard its optimised code again and again.
      const { 0: view, 1: bound } = literals[i]!;
      if (trail.lower[view]! >= bound) return;
      if (trail.lower[view ^ 1]! + bound > 0) continue;
      let at = 0;
      while (at < scratch.size && scratch.items[at] !== view) at += 2;
      if (at === scratch.size) scratch.pushLiteral(view, bound);
      else scratch.items[at + 1] = Math.min(scratch.items[at + 1]!, bound);
    }
    if (scratch.size === 0) this.isContradictory = true;
    else if (scratch.size === 2) trail.raise(scratch.items[0]!, scratch.items[1]!, DECIDED, 0);
    else this.clauses.add(scratch.items, 0, scratch.size, 0);
  }

  /** Makes the literal an early decision, until conflicts suggest others. */
  tryFirst([view, bound]: Literal): void {
    this.branching.bump(view, bound);
    this.branching.release(view, bound);
  }

  reset(): void {
    this.backtrack(0);
  }

  /** After `solve` has found a model: the value of each view of a variable that is not derived. */
  values(): Int32Array {
    return this.trail.lower.slice(0, this.trail.viewCount);
  }

  /** Whether there is a model in which the literal holds. */
  *solve([view, bound]: Literal): Task<boolean> {
    const { trail } = this;
    const restarts = new LubySchedule(RESTART_UNIT);
    const forgetting = new LubySchedule(FORGETTING_UNIT);
    let conflicts = 0;
    while (!this.isContradictory) {
      if (trail.work > WORK_PER_PAUSE) {
        const work = trail.work;
        trail.work = 0;
        yield Math.round(work / WORK_PER_MICROSECOND);
      }
      if (!this.propagate()) this.learn(++conflicts);
      else if (trail.work > WORK_PER_PAUSE) continue;
      else if (restarts.isDue(conflicts)) {
        this.restart();
        if (forgetting.isDue(conflicts)) this.branching.forgetValues();
      } else if (trail.levelStarts.length === 0) {
        if (trail.lower[view ^ 1]! + bound > 0) return false;
        trail.levelStarts.push(trail.size);
        if (trail.lower[view]! < bound) trail.raise(view, bound, DECIDED, 0);
      } else if (!this.branching.decide()) return true;
    }
    return false;
  }

  /** Stops at a fixed point or when a pause is due. False on a conflict. */
  private propagate(): boolean {
    const { trail, clauses, arithmetic } = this;
    do {
      while (this.propagated < trail.size) {
        const event = this.propagated++;
        const view = trail.views[event]!;
        trail.work += 20;
        if (trail.latest[view] !== event) continue;
        if (!clauses.propagate(event)) return false;
        arithmetic.wake(view);
      }
      if (!arithmetic.propagate()) return false;
    } while (this.propagated < trail.size && trail.work <= WORK_PER_PAUSE);
    return true;
  }

  /** Learns from a conflict of this query, and jumps back. */
  private learn(conflicts: number): void {
    const { learning, trail } = this;
    const { clause } = learning;
    this.conflicts++;
    if (trail.levelStarts.length > 0) learning.analyse();
    if (trail.levelStarts.length === 0 || clause.size === 0) {
      this.isContradictory = true;
      return;
    }
    // The conflicting bound is no value to return to.
    trail.undo();
    this.backtrack(learning.level);
    const reason = clause.size === 2 ? 0 : this.clauses.add(clause.items, 0, clause.size, learning.glue);
    trail.raise(clause.items[0]!, clause.items[1]!, BY_CLAUSE, reason);
    // A short memory finds models, and a long one refutes.
    this.branching.order.decay(Math.min(0.95, 0.8 + conflicts / 200_000));
  }

  private restart(): void {
    if (this.conflicts <= this.nextReduction) return this.backtrack(1);
    this.backtrack(0);
    this.clauses.reduce();
    this.nextReduction = this.conflicts + 2000 + 10 * Math.sqrt(this.conflicts);
  }

  private backtrack(level: number): void {
    const { trail, branching } = this;
    if (trail.levelStarts.length <= level) return;
    const keep = trail.levelStarts[level]!;
    while (trail.size > keep) {
      trail.undo();
      branching.release(trail.views[trail.size]!, trail.bounds[trail.size]!);
    }
    this.propagated = keep;
    trail.levelStarts.length = level;
    this.arithmetic.forgetWaiting();
  }
}

/** Intervals of 1, 1, 2, 1, 1, 2, 4, ... units. */
class LubySchedule {
  private round = 1;
  private length = 1;
  private start = 0;

  constructor(private readonly unit: number) {}

  /** Once it says so, the next interval begins. */
  isDue(now: number): boolean {
    if (now < this.start + this.length * this.unit) return false;
    this.start = now;
    if ((this.round & -this.round) > this.length) this.length *= 2;
    else [this.round, this.length] = [this.round + 1, 1];
    return true;
  }
}

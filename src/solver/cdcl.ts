import { Arithmetic } from './arithmetic.js';
import { Branching } from './branching.js';
import { Clauses } from './clauses.js';
import { Learning } from './learning.js';
import type { Task } from './task.js';
import { BY_CLAUSE, DECIDED, IntStack, Trail, type Literal } from './trail.js';

const WORK_PER_MICROSECOND = 250;
const WORK_PER_PAUSE = 1000 * WORK_PER_MICROSECOND;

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
    for (const [view, bound] of literals) {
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
    let [recentGlue, usualGlue, sinceRestart, sinceStart] = [0, 0, 0, 0];
    while (!this.isContradictory) {
      if (trail.work > WORK_PER_PAUSE) {
        const work = trail.work;
        trail.work = 0;
        yield Math.round(work / WORK_PER_MICROSECOND);
      }
      if (!this.propagate()) {
        const glue = this.learn();
        recentGlue += (glue - recentGlue) / 32;
        usualGlue += (glue - usualGlue) / Math.min(++sinceStart, 8192);
        sinceRestart++;
      } else if (trail.work > WORK_PER_PAUSE) continue;
      else if ((sinceRestart > 30 && recentGlue > 1.1 * usualGlue) || this.conflicts > this.nextReduction) {
        sinceRestart = 0;
        this.restart();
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
        if (!clauses.propagate(this.propagated)) return false;
        arithmetic.wake(trail.views[this.propagated++]!);
        trail.work += 20;
      }
      if (!arithmetic.propagate()) return false;
    } while (this.propagated < trail.size && trail.work <= WORK_PER_PAUSE);
    return true;
  }

  /** Learns from the conflict, jumps back, and gives the glue of the new clause. */
  private learn(): number {
    const { learning, trail } = this;
    const { clause } = learning;
    this.conflicts++;
    if (trail.levelStarts.length > 0) learning.analyse();
    if (trail.levelStarts.length === 0 || clause.size === 0) {
      this.isContradictory = true;
      return 0;
    }
    // The conflicting bound is no value to return to.
    trail.undo();
    this.backtrack(learning.level);
    const reason = clause.size === 2 ? 0 : this.clauses.add(clause.items, 0, clause.size, learning.glue);
    trail.raise(clause.items[0]!, clause.items[1]!, BY_CLAUSE, reason);
    this.branching.order.decay();
    return learning.glue;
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

import { ActivityHeap } from './activity-heap.js';
import type { Task } from './task.js';

// A literal is twice its variable, plus one if negated. A clause in the arena is its size, its glue, its literals.
const HEADER = 2;
const NO_REASON = -1;
const DELETED = -1;
const VISITS_PER_PAUSE = 100_000;

function grown<Buffer extends Int32Array | Int8Array>(buffer: Buffer, least: number): Buffer {
  if (least <= buffer.length) return buffer;
  const larger = new (buffer.constructor as new (length: number) => Buffer)(2 * least);
  larger.set(buffer);
  return larger;
}

/** An incremental conflict-driven clause-learning solver. */
export class Cdcl {
  private arena = new Int32Array(1024);
  private arenaSize = 0;
  /** For each literal: clause and blocking literal, alternating. */
  private watches: number[][] = [];
  private values = new Int8Array(128);
  private levels = new Int32Array(64);
  private reasons = new Int32Array(64);
  private phases = new Int8Array(64);
  private seen = new Int8Array(64);
  private trail = new Int32Array(64);
  private trailSize = 0;
  private propagated = 0;
  private levelStarts: number[] = [];
  private learnt: number[] = [];
  private readonly order = new ActivityHeap();
  private isContradictory = false;
  private visits = 0;
  private conflicts = 0;
  private nextReduction = 2000;

  newVariable(): number {
    const count = this.watches.push([], []) >> 1;
    if (count > this.levels.length) {
      this.values = grown(this.values, 2 * count);
      this.levels = grown(this.levels, count);
      this.reasons = grown(this.reasons, count);
      this.phases = grown(this.phases, count);
      this.seen = grown(this.seen, count);
      this.trail = grown(this.trail, count);
    }
    this.order.addVariable();
    return 2 * (count - 1);
  }

  addClause(literals: readonly number[]): void {
    this.backtrack(0);
    const open: number[] = [];
    for (const literal of literals) {
      if (this.values[literal]! > 0) return;
      if (this.values[literal] === 0) open.push(literal);
    }
    if (open.length === 0) this.isContradictory = true;
    else if (open.length === 1) this.assign(open[0]!, NO_REASON);
    else this.attach(open, 0);
  }

  /** After `solve` has found a model, until the next change. */
  isTrue(literal: number): boolean {
    return this.values[literal]! > 0;
  }

  *solve(assumptions: readonly number[] = []): Task<boolean> {
    this.backtrack(0);
    let [recentGlue, usualGlue, sinceRestart] = [0, 0, 0];
    while (!this.isContradictory) {
      if (this.visits > VISITS_PER_PAUSE) {
        this.visits = 0;
        yield 1000;
      }
      const conflict = this.propagate();
      if (conflict !== NO_REASON) {
        if (this.levelStarts.length === 0) break;
        const glue = this.learn(conflict);
        recentGlue += (glue - recentGlue) / 32;
        usualGlue += (glue - usualGlue) / Math.min(++this.conflicts, 8192);
        sinceRestart++;
      } else if (sinceRestart > 30 && recentGlue > 1.1 * usualGlue) {
        sinceRestart = 0;
        this.backtrack(0);
        if (this.conflicts > this.nextReduction) this.reduce();
      } else {
        const assumed = assumptions[this.levelStarts.length];
        if (assumed !== undefined && this.values[assumed]! < 0) return false;
        const decision = assumed ?? this.pickLiteral();
        if (decision < 0) return true;
        this.levelStarts.push(this.trailSize);
        if (this.values[decision] === 0) this.assign(decision, NO_REASON);
      }
    }
    this.isContradictory = true;
    return false;
  }

  private attach(literals: readonly number[], glue: number): number {
    const clause = this.arenaSize;
    this.arenaSize += HEADER + literals.length;
    const arena = (this.arena = grown(this.arena, this.arenaSize));
    arena[clause] = literals.length;
    arena[clause + 1] = glue;
    for (let i = 0; i < literals.length; i++) arena[clause + HEADER + i] = literals[i]!;
    this.watches[literals[0]!]!.push(clause, literals[1]!);
    this.watches[literals[1]!]!.push(clause, literals[0]!);
    return clause;
  }

  private assign(literal: number, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.trail[this.trailSize++] = literal;
  }

  private backtrack(level: number): void {
    if (this.levelStarts.length <= level) return;
    const keep = this.levelStarts[level]!;
    this.visits += 4 * (this.trailSize - keep);
    while (this.trailSize > keep) {
      const literal = this.trail[--this.trailSize]!;
      this.values[literal] = this.values[literal ^ 1] = 0;
      this.phases[literal >> 1] = ~literal & 1;
      this.order.insert(literal >> 1);
    }
    this.propagated = keep;
    this.levelStarts.length = level;
  }

  private pickLiteral(): number {
    for (let variable; (variable = this.order.pop()) >= 0;) {
      if (this.values[2 * variable] === 0) return 2 * variable + 1 - this.phases[variable]!;
    }
    return -1;
  }

  /** The clause that became false, if one did. */
  private propagate(): number {
    const { arena, values, watches } = this;
    while (this.propagated < this.trailSize) {
      const falsified = this.trail[this.propagated++]! ^ 1;
      const list = watches[falsified]!;
      let kept = 0;
      let conflict = NO_REASON;
      this.visits += list.length + 2;
      for (let i = 0; i < list.length; i += 2) {
        const clause = list[i]!;
        let other = list[i + 1]!;
        if (values[other]! <= 0 && conflict === NO_REASON) {
          const first = clause + HEADER;
          other = arena[first]! ^ arena[first + 1]! ^ falsified;
          if (values[other]! <= 0) {
            arena[first] = other;
            const end = first + arena[clause]!;
            let k = first + 2;
            while (k < end && values[arena[k]!]! < 0) k++;
            if (k < end) {
              watches[(arena[first + 1] = arena[k]!)]!.push(clause, other);
              arena[k] = falsified;
              continue;
            }
            arena[first + 1] = falsified;
            if (values[other]! < 0) conflict = clause;
            else this.assign(other, clause);
          }
        }
        list[kept++] = clause;
        list[kept++] = other;
      }
      if (kept < list.length) list.length = kept;
      if (conflict !== NO_REASON) return conflict;
    }
    return NO_REASON;
  }

  /** Learns the clause of the first unique implication point, jumps back, and gives the clause's glue. */
  private learn(conflict: number): number {
    const { arena, seen, levels } = this;
    const literals = [0];
    let [clause, pending, at, skip] = [conflict, 0, this.trailSize, 0];
    do {
      for (let k = clause + HEADER + skip; k < clause + HEADER + arena[clause]!; k++) {
        const variable = arena[k]! >> 1;
        if (seen[variable] || levels[variable] === 0) continue;
        seen[variable] = 1;
        this.order.bump(variable);
        if (levels[variable] === this.levelStarts.length) pending++;
        else literals.push(arena[k]!);
      }
      while (!seen[this.trail[--at]! >> 1]);
      literals[0] = this.trail[at]! ^ 1;
      seen[literals[0] >> 1] = 0;
      clause = this.reasons[literals[0] >> 1]!;
      skip = 1;
    } while (--pending > 0);

    const marked = literals.slice(1);
    const minimal = literals.filter((literal, i) => i === 0 || !this.isImplied(literal, marked, 0));
    for (const literal of marked) seen[literal >> 1] = 0;
    this.visits += 20 * marked.length;
    minimal.sort((a, b) => levels[b >> 1]! - levels[a >> 1]!);
    const glue = minimal.filter(
      (literal, i) => i === 0 || levels[literal >> 1] !== levels[minimal[i - 1]! >> 1],
    ).length;
    this.backtrack(minimal.length === 1 ? 0 : levels[minimal[1]! >> 1]!);
    const reason = minimal.length === 1 ? NO_REASON : this.attach(minimal, glue);
    if (glue > 2) this.learnt.push(reason);
    this.assign(minimal[0]!, reason);
    this.order.decay();
    return glue;
  }

  /** Whether the marked literals imply this one. `seen` is 1 for those known to be implied, and 2 for those not. */
  private isImplied(literal: number, marked: number[], depth: number): boolean {
    const { arena, seen } = this;
    const reason = this.reasons[literal >> 1]!;
    if (reason === NO_REASON || depth > 100) return false;
    for (let k = reason + HEADER + 1; k < reason + HEADER + arena[reason]!; k++) {
      const variable = arena[k]! >> 1;
      if (this.levels[variable] === 0) continue;
      if (seen[variable] === 0) {
        seen[variable] = this.isImplied(arena[k]!, marked, depth + 1) ? 1 : 2;
        marked.push(arena[k]!);
      }
      if (seen[variable] === 2) return false;
    }
    return true;
  }

  /** Forgets the worse half of the learnt clauses and compacts the arena. Only at level 0, where no reason matters. */
  private reduce(): void {
    const { arena } = this;
    this.learnt.sort((a, b) => arena[a + 1]! - arena[b + 1]! || b - a);
    for (const clause of this.learnt.slice(this.learnt.length >> 1)) arena[clause + 1] = DELETED;
    const end = this.arenaSize;
    this.arenaSize = 0;
    this.learnt = [];
    for (const list of this.watches) list.length = 0;
    for (let clause = 0; clause < end;) {
      const [size, glue] = [arena[clause]!, arena[clause + 1]!];
      const literals = Array.from(arena.subarray(clause + HEADER, clause + HEADER + size));
      clause += HEADER + size;
      if (glue === DELETED || literals.some((literal) => this.values[literal]! > 0)) continue;
      const moved = this.attach(literals, glue);
      if (glue > 2) this.learnt.push(moved);
    }
    this.visits += end;
    this.nextReduction = this.conflicts + 2000 + 10 * Math.sqrt(this.conflicts);
  }
}

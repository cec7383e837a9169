import type { Arithmetic } from './arithmetic.js';
import type { Branching } from './branching.js';
import type { Clauses } from './clauses.js';
import { BY_CLAUSE, DECIDED, grown, IntStack, type Trail } from './trail.js';

const [UNSEEN, NEEDED, NOT_IMPLIED] = [0, 1, 2];
const DEEPEST_MINIMISATION = 30;

/** Derives the clause of the first unique implication point from a conflict. */
export class Learning {
  /** Views and bounds, the latest literal first. Empty if the problem has no model. */
  readonly clause = new IntStack();
  glue = 0;
  /** The level at which the clause propagates. */
  level = 0;

  private marks = new Int8Array(128);
  /** For a needed event, the bound that is needed of it, which may be less than the one it set. */
  private needs = new Int32Array(128);
  private neededAtLevel = new Int32Array(128);
  private isInClause = new Int8Array(128);
  private readonly marked = new IntStack();
  private readonly premises = new IntStack();

  constructor(
    private readonly trail: Trail,
    private readonly clauses: Clauses,
    private readonly arithmetic: Arithmetic,
    private readonly branching: Branching,
  ) {}

  /** The last event has crossed the opposite bound of its variable. */
  analyse(): void {
    const { trail, premises, marked } = this;
    const marks = (this.marks = grown(this.marks, trail.size));
    const needs = (this.needs = grown(this.needs, trail.size));
    const neededAtLevel = (this.neededAtLevel = grown(this.neededAtLevel, trail.levelStarts.length + 1));
    let event = trail.size - 1;
    const opposite = trail.views[event]! ^ 1;
    const crossed = trail.causes[event] === BY_CLAUSE ? trail.bounds[event]! : 1 - trail.lower[opposite]!;
    premises.pushLiteral(opposite, 1 - crossed);
    this.branching.bump(opposite, 1 - crossed);
    for (let bound = crossed; ; bound = needs[event]!) {
      this.explain(event, bound);
      if (trail.causes[event] === BY_CLAUSE) this.clauses.markUsed(trail.reasons[event]!);
      this.needPremises();
      do event--;
      while (event >= 0 && marks[event] === UNSEEN);
      if (event < 0 || neededAtLevel[trail.levels[event]!] === 1) break;
      neededAtLevel[trail.levels[event]!]!--;
      marks[event] = UNSEEN;
    }
    this.writeClause(event);
    trail.work += 30 * marked.size;
    while (marked.size > 0) {
      const touched = marked.items[--marked.size]!;
      marks[touched] = UNSEEN;
      neededAtLevel[trail.levels[touched]!] = 0;
    }
  }

  private explain(event: number, bound: number): void {
    const { trail } = this;
    if (trail.causes[event] === BY_CLAUSE)
      this.clauses.explain(trail.reasons[event]!, trail.views[event]!, this.premises);
    else this.arithmetic.explain(event, bound, this.premises);
  }

  private needPremises(): void {
    const { trail, premises, marks, needs } = this;
    trail.work += 8 * premises.size;
    while (premises.size > 0) {
      const bound = premises.items[--premises.size]!;
      const view = premises.items[--premises.size]!;
      if (trail.rootLower[view]! >= bound) continue;
      const event = trail.eventOf(view, bound);
      if (marks[event] === UNSEEN) {
        marks[event] = NEEDED;
        needs[event] = bound;
        this.marked.push(event);
        this.neededAtLevel[trail.levels[event]!]!++;
        this.branching.bump(view, bound);
      } else if (needs[event]! < bound) needs[event] = bound;
    }
  }

  private writeClause(pivot: number): void {
    const { trail, clause, marks, needs } = this;
    const isInClause = (this.isInClause = grown(this.isInClause, trail.viewCount));
    const { marked } = this;
    const events = new Int32Array(marked.size);
    let count = 0;
    for (let i = 0; i < marked.size; i++) if (marks[marked.items[i]!] === NEEDED) events[count++] = marked.items[i]!;
    const sorted = events.subarray(0, count).sort();
    clause.size = this.glue = this.level = 0;
    for (let i = count - 1, level = -1; i >= 0; i--) {
      const event = sorted[i]!;
      const view = trail.views[event]!;
      const bound = needs[event]!;
      if (isInClause[view] || (event !== pivot && this.followsFromEarlier(event, bound, 0))) continue;
      isInClause[view] = 1;
      clause.pushLiteral(view ^ 1, 1 - bound);
      // Level 1 holds the assumption, which every clause may have.
      if (trail.levels[event] !== level && trail.levels[event] !== 1) this.glue++;
      level = trail.levels[event]!;
      if (clause.size === 4) this.level = level;
    }
    for (let i = 0; i < clause.size; i += 2) isInClause[clause.items[i]! ^ 1] = 0;
  }

  private followsFromEarlier(event: number, bound: number, depth: number): boolean {
    const { trail, premises, marks, needs } = this;
    if (trail.causes[event] === DECIDED || depth > DEEPEST_MINIMISATION) return false;
    const start = premises.size;
    this.explain(event, bound);
    trail.work += 8 * (premises.size - start);
    let follows = true;
    for (let at = start, end = premises.size; at < end && follows; at += 2) {
      const view = premises.items[at]!;
      const needed = premises.items[at + 1]!;
      if (trail.rootLower[view]! >= needed) continue;
      const earlier = trail.eventOf(view, needed);
      const mark = marks[earlier];
      if (mark === NEEDED && needs[earlier]! >= needed) continue;
      follows =
        mark === UNSEEN &&
        this.neededAtLevel[trail.levels[earlier]!]! > 0 &&
        this.followsFromEarlier(earlier, needed, depth + 1);
      if (mark !== UNSEEN) break;
      this.marked.push(earlier);
      marks[earlier] = follows ? NEEDED : NOT_IMPLIED;
      needs[earlier] = needed;
    }
    premises.size = start;
    return follows;
  }
}

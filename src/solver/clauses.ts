import { BY_CLAUSE, grown, type IntStack, type Trail } from './trail.js';
import { ViewLists } from './view-lists.js';

// A clause in the arena is its end, its glue, whether a conflict has used it lately, and then views and bounds.
const [END, GLUE, USED, HEADER] = [0, 1, 2, 3];
// A watch is the bound that falsifies the watched literal, a blocking literal, and the clause, inverted if binary.
const WATCH = 4;
const PERMANENT_GLUE = 2;
const DELETED = -1;

/** Clauses over bounds, with two watched literals each. */
export class Clauses {
  readonly watches = new ViewLists();
  private arena = new Int32Array(1024);
  private size = 0;

  constructor(private readonly trail: Trail) {}

  /** Takes views and bounds, alternating, and watches the first two literals. A glue of 0 marks a given clause. */
  add(source: Int32Array, from: number, to: number, glue: number): number {
    const clause = this.size;
    const first = clause + HEADER;
    this.size = first + to - from;
    const arena = (this.arena = grown(this.arena, this.size));
    for (let i = from; i < to; i++) arena[first + i - from] = source[i]!;
    arena[clause + END] = this.size;
    arena[clause + GLUE] = glue;
    arena[clause + USED] = 0;
    const tagged = to - from === 4 ? ~clause : clause;
    this.watch(arena[first]!, arena[first + 1]!, arena[first + 2]!, arena[first + 3]!, tagged);
    this.watch(arena[first + 2]!, arena[first + 3]!, arena[first]!, arena[first + 1]!, tagged);
    return clause;
  }

  /** Visits the clauses in which the event has falsified a watched literal. False on a conflict. */
  propagate(event: number): boolean {
    const { trail, arena, watches } = this;
    const { lower } = trail;
    const view = trail.views[event]!;
    const end = watches.ends[view]!;
    let kept = watches.starts[view]!;
    if (kept === end) return true;
    const reached = trail.bounds[event]!;
    let items = watches.items;
    let isConsistent = true;
    let work = end - kept;
    for (let at = kept; at < end; at += WATCH) {
      const threshold = items[at]!;
      if (kept === at && (threshold > reached || lower[items[at + 1]!]! >= items[at + 2]!)) {
        kept += WATCH;
        continue;
      }
      let other = items[at + 1]!;
      let bound = items[at + 2]!;
      const clause = items[at + 3]!;
      if (threshold <= reached && lower[other]! < bound && isConsistent) {
        if (clause < 0) isConsistent = trail.raise(other, bound, BY_CLAUSE, ~clause);
        else {
          const first = clause + HEADER;
          const own = arena[first] === (view ^ 1) ? first : first + 2;
          other = arena[2 * first + 2 - own]!;
          bound = arena[2 * first + 3 - own]!;
          work += 12;
          if (lower[other]! < bound) {
            const last = arena[clause + END]!;
            let k = first + 4;
            while (k < last && lower[arena[k]! ^ 1]! + arena[k + 1]! > 0) k += 2;
            work += k - first;
            if (k < last) {
              this.watch((arena[own] = arena[k]!), (arena[own + 1] = arena[k + 1]!), other, bound, clause);
              arena[k] = view ^ 1;
              arena[k + 1] = 1 - threshold;
              items = watches.items;
              continue;
            }
            isConsistent = trail.raise(other, bound, BY_CLAUSE, clause);
          }
        }
      }
      items[kept] = threshold;
      items[kept + 1] = other;
      items[kept + 2] = bound;
      items[kept + 3] = clause;
      kept += WATCH;
    }
    watches.ends[view] = kept;
    trail.work += work;
    return isConsistent;
  }

  /** Pushes the true literals that made the clause raise this view. No clause has a view twice. */
  explain(clause: number, view: number, into: IntStack): void {
    const { arena } = this;
    for (let k = clause + HEADER; k < arena[clause + END]!; k += 2) {
      if (arena[k] !== view) into.pushLiteral(arena[k]! ^ 1, 1 - arena[k + 1]!);
    }
  }

  markUsed(clause: number): void {
    this.arena[clause + USED] = 1;
  }

  /** Forgets the worse half of the learnt clauses and compacts the arena. Only at level 0, where no reason matters. */
  reduce(): void {
    const { arena, size } = this;
    const { lower } = this.trail;
    const learnt: number[] = [];
    for (let clause = 0; clause < size; clause = arena[clause + END]!)
      if (arena[clause + GLUE]! > PERMANENT_GLUE) learnt.push(clause);
    const badness = (clause: number): number => arena[clause + GLUE]! * (arena[clause + USED] ? 1 : 3);
    learnt.sort((a, b) => badness(a) - badness(b) || b - a);
    for (const clause of learnt.slice(learnt.length >> 1)) arena[clause + GLUE] = DELETED;
    this.size = 0;
    this.watches.clear();
    for (let clause = 0, end; clause < size; clause = end) {
      end = arena[clause + END]!;
      let isNeeded = arena[clause + GLUE] !== DELETED;
      for (let k = clause + HEADER; k < end && isNeeded; k += 2) isNeeded = lower[arena[k]!]! < arena[k + 1]!;
      if (isNeeded) this.add(arena, clause + HEADER, end, arena[clause + GLUE]!);
    }
    this.trail.work += 4 * size;
  }

  private watch(view: number, bound: number, blocker: number, blockerBound: number, clause: number): void {
    const at = this.watches.extend(view ^ 1, WATCH);
    const { items } = this.watches;
    items[at] = 1 - bound;
    items[at + 1] = blocker;
    items[at + 2] = blockerBound;
    items[at + 3] = clause;
  }
}

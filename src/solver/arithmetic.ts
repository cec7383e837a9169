import { grown, IntStack, type Literal, type Trail } from './trail.js';
import { ViewLists } from './view-lists.js';

// A constraint in the arena is its kind, whether it is queued, and its views. Each kind forbids that all its views
// are large, so it reads their lower bounds and lowers their upper bounds.
const [KIND, QUEUED, BODY] = [0, 1, 2];
// The body of a linear constraint, whose terms are views and factors.
const [GUARD, GUARD_BOUND, LIMIT, END, TERMS] = [2, 3, 4, 5, 6];
const [LINEAR, BELOW_MAX, BELOW_PRODUCT, ABOVE_PRODUCT] = [0, 1, 2, 3];

/** Arithmetic constraints that narrow bounds, and explain that only when a conflict asks. */
export class Arithmetic {
  readonly triggers = new ViewLists();
  private arena = new Int32Array(1024);
  private size = 0;
  private readonly queue = new IntStack();
  private head = 0;

  constructor(private readonly trail: Trail) {}

  /** If the guard holds, the terms add up to at most the limit. They are views and positive factors, alternating. */
  addLinear([guard, guardBound]: Literal, terms: readonly number[], limit: number): void {
    const constraint = this.add(LINEAR, [guard, guardBound, limit, this.size + TERMS + terms.length, ...terms]);
    this.listen(guard, constraint);
    for (let i = 0; i < terms.length; i += 2) this.listen(terms[i]!, constraint);
  }

  addBelowMax(result: number, a: number, b: number): void {
    this.addTernary(BELOW_MAX, [result, a ^ 1, b ^ 1]);
  }

  /** Here and below, the factors are not negative. */
  addBelowProduct(result: number, a: number, b: number): void {
    this.addTernary(BELOW_PRODUCT, [result, a ^ 1, b ^ 1]);
  }

  addAboveProduct(result: number, a: number, b: number): void {
    this.addTernary(ABOVE_PRODUCT, [result ^ 1, a, b]);
  }

  wake(view: number): void {
    const { items, starts, ends } = this.triggers;
    const { arena } = this;
    const end = ends[view]!;
    const { lower } = this.trail;
    this.trail.work += 2 * (end - starts[view]!);
    for (let at = starts[view]!; at < end; at++) {
      const constraint = items[at]!;
      if (arena[constraint + QUEUED]) continue;
      if (arena[constraint] === LINEAR && lower[arena[constraint + GUARD]! ^ 1]! + arena[constraint + GUARD_BOUND]! > 0)
        continue;
      arena[constraint + QUEUED] = 1;
      this.queue.push(constraint);
    }
  }

  /** Runs waiting constraints until one changes a bound. False on a conflict. */
  propagate(): boolean {
    const { arena, queue, trail } = this;
    const events = trail.size;
    while (this.head < queue.size && trail.size === events) {
      const constraint = queue.items[this.head++]!;
      arena[constraint + QUEUED] = 0;
      trail.work += 16;
      if (!(arena[constraint + KIND] === LINEAR ? this.linear(constraint) : this.ternary(constraint))) return false;
    }
    if (this.head === queue.size) this.head = queue.size = 0;
    return true;
  }

  forgetWaiting(): void {
    while (this.head < this.queue.size) this.arena[this.queue.items[this.head++]! + QUEUED] = 0;
    this.head = this.queue.size = 0;
  }

  /** Pushes literals, true before the event and as weak as can be, from which its view is at least the bound. */
  explain(event: number, bound: number, into: IntStack): void {
    const constraint = this.trail.reasons[event]!;
    if (this.arena[constraint + KIND] === LINEAR) this.explainLinear(constraint, event, 1 - bound, into);
    else this.explainTernary(constraint, event, 1 - bound, into);
  }

  private linear(constraint: number): boolean {
    const { arena, trail } = this;
    const { lower } = trail;
    const guard = arena[constraint + GUARD]!;
    const guardBound = arena[constraint + GUARD_BOUND]!;
    const end = arena[constraint + END]!;
    let slack = arena[constraint + LIMIT]!;
    for (let k = constraint + TERMS; k < end; k += 2) slack -= lower[arena[k]!]! * arena[k + 1]!;
    if (slack < 0) return this.limit(constraint, GUARD, guardBound - 1);
    if (lower[guard]! < guardBound) return true;
    for (let k = constraint + TERMS; k < end; k += 2) {
      const view = arena[k]!;
      const factor = arena[k + 1]!;
      if ((-lower[view ^ 1]! - lower[view]!) * factor > slack)
        this.limit(constraint, k - constraint, lower[view]! + Math.floor(slack / factor));
    }
    return true;
  }

  private ternary(constraint: number): boolean {
    const { arena } = this;
    const { lower } = this.trail;
    const kind = arena[constraint + KIND];
    const z = lower[arena[constraint + BODY]!]!;
    const x = lower[arena[constraint + BODY + 1]!]!;
    const y = lower[arena[constraint + BODY + 2]!]!;
    if (kind === BELOW_MAX) {
      return (
        this.limit(constraint, BODY, Math.max(-x, -y)) &&
        (z + y <= 0 || this.limit(constraint, BODY + 1, -z)) &&
        (z + x <= 0 || this.limit(constraint, BODY + 2, -z))
      );
    }
    if (kind === BELOW_PRODUCT) {
      return (
        this.limit(constraint, BODY, x * y) &&
        (z <= 0 ||
          (this.limit(constraint, BODY + 1, Math.floor(z / y)) && this.limit(constraint, BODY + 2, Math.floor(z / x))))
      );
    }
    return (
      this.limit(constraint, BODY, Math.max(-x * y, z - 1)) &&
      (y === 0 || this.limit(constraint, BODY + 1, Math.floor(-z / y))) &&
      (x === 0 || this.limit(constraint, BODY + 2, Math.floor(-z / x)))
    );
  }

  /** The view at this place of the constraint is at most the value. The place is the cause of the event. */
  private limit(constraint: number, place: number, value: number): boolean {
    const view = this.arena[constraint + place]! ^ 1;
    return this.trail.lower[view]! >= -value || this.trail.raise(view, -value | 0, place, constraint);
  }

  /** `excluded` is the least value that the limited view must not have. */
  private explainLinear(constraint: number, event: number, excluded: number, into: IntStack): void {
    const { arena, trail } = this;
    const limited = constraint + trail.causes[event]!;
    const start = into.size;
    const end = arena[constraint + END]!;
    let excess = -arena[constraint + LIMIT]! - 1;
    for (let k = constraint + TERMS; k < end; k += 2) {
      const bound = k === limited ? excluded : trail.lowerBefore(arena[k]!, event);
      excess += bound * arena[k + 1]!;
      into.pushLiteral(arena[k]!, k === limited ? trail.rootLower[arena[k]!]! : bound);
    }
    // The excess first pays for dropping literals, and then for weakening one.
    for (let round = 0; round < 2; round++) {
      for (let k = constraint + TERMS, at = start + 1; k < end && excess > 0; k += 2, at += 2) {
        const gained = into.items[at]! - trail.rootLower[arena[k]!]!;
        const affordable = Math.min(gained, Math.floor(excess / arena[k + 1]!));
        if (affordable < gained && round === 0) continue;
        into.items[at]! -= affordable;
        excess -= affordable * arena[k + 1]!;
      }
    }
    if (limited !== constraint + GUARD) into.pushLiteral(arena[constraint + GUARD]!, arena[constraint + GUARD_BOUND]!);
  }

  private explainTernary(constraint: number, event: number, excluded: number, into: IntStack): void {
    const { arena, trail } = this;
    const kind = arena[constraint + KIND];
    const limited = trail.causes[event]! - BODY;
    const result = arena[constraint + BODY]!;
    const a = arena[constraint + BODY + 1]!;
    const b = arena[constraint + BODY + 2]!;
    let x = limited === 1 ? excluded : trail.lowerBefore(a, event);
    let y = limited === 2 ? excluded : trail.lowerBefore(b, event);
    let z = excluded;
    if (kind === BELOW_MAX) {
      if (limited !== 0) z = 1 - Math.min(x, y);
      x = y = 1 - z;
    } else if (kind === BELOW_PRODUCT) {
      if (limited !== 0) z = x * y + 1;
      if (limited !== 2) y = x === 0 ? trail.rootLower[b]! : Math.ceil((z - 1) / x);
      if (limited !== 1) x = y === 0 ? trail.rootLower[a]! : Math.ceil((z - 1) / y);
    } else if (limited !== 0) z = Math.max(1 - x * y, trail.rootLower[result]!);
    else {
      y = Math.floor(-z / x) + 1;
      x = Math.floor(-z / y) + 1;
    }
    if (limited !== 0) into.pushLiteral(result, z);
    if (limited !== 1) into.pushLiteral(a, x);
    if (limited !== 2) into.pushLiteral(b, y);
  }

  private addTernary(kind: number, views: readonly number[]): void {
    const constraint = this.add(kind, views);
    for (const view of views) this.listen(view, constraint);
  }

  private add(kind: number, body: readonly number[]): number {
    const constraint = this.size;
    this.size += BODY + body.length;
    const arena = (this.arena = grown(this.arena, this.size));
    arena[constraint + KIND] = kind;
    arena[constraint + QUEUED] = 1;
    for (let i = 0; i < body.length; i++) arena[constraint + BODY + i] = body[i]!;
    this.queue.push(constraint);
    return constraint;
  }

  private listen(view: number, constraint: number): void {
    const at = this.triggers.extend(view, 1);
    this.triggers.items[at] = constraint;
  }
}

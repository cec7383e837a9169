import { ActivityHeap } from './activity-heap.js';
import { DECIDED, grown, type Trail } from './trail.js';

/** Chooses decisions: the most active variable, split where its last conflict was, towards the value it last had. */
export class Branching {
  readonly order = new ActivityHeap();
  private saved = new Int32Array(64);
  private preferred = new Int32Array(64);
  private splits = new Int32Array(64);
  /** A variable that the others determine is split only after a conflict, and need not get a single value. */
  private isDerived = new Int8Array(64);

  constructor(private readonly trail: Trail) {}

  addVariable(variable: number, preferred: number, isDerived: boolean, activity: number): void {
    if (variable >= this.saved.length) {
      this.saved = grown(this.saved, variable + 1);
      this.preferred = grown(this.preferred, variable + 1);
      this.splits = grown(this.splits, variable + 1);
      this.isDerived = grown(this.isDerived, variable + 1);
    }
    this.saved[variable] = this.preferred[variable] = preferred;
    this.splits[variable] = this.trail.lower[2 * variable]!;
    this.isDerived[variable] = +isDerived;
    this.order.addVariable(variable, activity);
    if (!isDerived) this.order.insert(variable);
  }

  forgetValues(): void {
    this.saved.set(this.preferred);
  }

  bump(view: number, bound: number): void {
    this.splits[view >> 1] = view & 1 ? 1 - bound : bound;
    this.order.bump(view >> 1);
  }

  /** Notes that this bound is being taken back. */
  release(view: number, bound: number): void {
    const variable = view >> 1;
    const { saved } = this;
    if (view & 1 ? saved[variable]! > -bound : saved[variable]! < bound) saved[variable] = view & 1 ? -bound : bound;
    if (!this.isDerived[variable] || this.splits[variable]! > this.trail.rootLower[2 * variable]!)
      this.order.insert(variable);
  }

  /** Opens a level with a decision. False if none is left to make. */
  decide(): boolean {
    const { trail, order } = this;
    for (let variable; (variable = order.top()) >= 0; order.pop()) {
      const min = trail.lower[2 * variable]!;
      const max = -trail.lower[2 * variable + 1]!;
      trail.work += 20;
      if (min === max) continue;
      const saved = this.saved[variable]!;
      let split = this.splits[variable]!;
      if (split <= min || split > max) {
        if (this.isDerived[variable]) continue;
        split = saved <= min ? min + 1 : Math.min(saved, max);
      }
      trail.levelStarts.push(trail.size);
      if (saved >= split) return trail.raise(2 * variable, split, DECIDED, 0);
      return trail.raise(2 * variable + 1, 1 - split, DECIDED, 0);
    }
    return false;
  }
}

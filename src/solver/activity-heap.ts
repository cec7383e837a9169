import { grown } from './trail.js';

/** Variables by decreasing activity (VSIDS). */
export class ActivityHeap {
  private activity = new Float64Array(64);
  private heap = new Int32Array(64);
  /** One more than the place in the heap; 0 for a variable that is not in it. */
  private places = new Int32Array(64);
  private size = 0;
  private increment = 1;

  addVariable(variable: number, activity: number): void {
    if (variable >= this.heap.length) {
      this.activity = grown(this.activity, variable + 1);
      this.heap = grown(this.heap, variable + 1);
      this.places = grown(this.places, variable + 1);
    }
    this.activity[variable] = activity;
  }

  insert(variable: number): void {
    if (this.places[variable] === 0) this.rise(variable, this.size++);
  }

  /** The most active variable, or -1. */
  top(): number {
    return this.size === 0 ? -1 : this.heap[0]!;
  }

  pop(): void {
    const { heap, places, activity } = this;
    places[heap[0]!] = 0;
    const size = --this.size;
    if (size === 0) return;
    const last = heap[size]!;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && activity[heap[child + 1]!]! > activity[heap[child]!]!) child++;
      if (activity[heap[child]!]! <= activity[last]!) break;
      places[(heap[at] = heap[child]!)] = at + 1;
      at = child;
    }
    places[(heap[at] = last)] = at + 1;
  }

  bump(variable: number): void {
    if ((this.activity[variable]! += this.increment) > 1e100) {
      this.activity = this.activity.map((value) => value * 1e-100);
      this.increment *= 1e-100;
    }
    if (this.places[variable]! > 0) this.rise(variable, this.places[variable]! - 1);
  }

  decay(factor: number): void {
    this.increment /= factor;
  }

  private rise(variable: number, from: number): void {
    const { heap, places, activity } = this;
    let at = from;
    while (at > 0 && activity[heap[(at - 1) >> 1]!]! < activity[variable]!) {
      places[(heap[at] = heap[(at - 1) >> 1]!)] = at + 1;
      at = (at - 1) >> 1;
    }
    places[(heap[at] = variable)] = at + 1;
  }
}

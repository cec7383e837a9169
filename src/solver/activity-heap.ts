/** Variables by decreasing activity (VSIDS). */
export class ActivityHeap {
  private activity: number[] = [];
  private heap: number[] = [];
  private place: number[] = [];
  private increment = 1;

  addVariable(): void {
    this.activity.push(0.0);
    this.place.push(-1);
    this.insert(this.place.length - 1);
  }

  insert(variable: number): void {
    if (this.place[variable]! < 0) this.rise(variable, this.heap.push(variable) - 1);
  }

  /** The most active variable, or -1. */
  pop(): number {
    const { heap, place, activity } = this;
    if (heap.length === 0) return -1;
    const top = heap[0]!;
    const last = heap.pop()!;
    place[top] = -1;
    if (heap.length === 0) return top;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && activity[heap[child + 1]!]! > activity[heap[child]!]!) child++;
      if (activity[heap[child]!]! <= activity[last]!) break;
      place[(heap[at] = heap[child]!)] = at;
      at = child;
    }
    place[(heap[at] = last)] = at;
    return top;
  }

  bump(variable: number): void {
    if ((this.activity[variable]! += this.increment) > 1e100) {
      this.activity = this.activity.map((value) => value * 1e-100);
      this.increment *= 1e-100;
    }
    if (this.place[variable]! >= 0) this.rise(variable, this.place[variable]!);
  }

  decay(): void {
    this.increment /= 0.95;
  }

  private rise(variable: number, from: number): void {
    const { heap, place, activity } = this;
    let at = from;
    while (at > 0 && activity[heap[(at - 1) >> 1]!]! < activity[variable]!) {
      place[(heap[at] = heap[(at - 1) >> 1]!)] = at;
      at = (at - 1) >> 1;
    }
    place[(heap[at] = variable)] = at;
  }
}

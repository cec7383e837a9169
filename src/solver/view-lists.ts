import { grown } from './trail.js';

/** A list of integers for each view, all in one buffer. */
export class ViewLists {
  items = new Int32Array(1024);
  starts = new Int32Array(128);
  ends = new Int32Array(128);
  private limits = new Int32Array(128);
  private used = 0;

  reserve(viewCount: number): void {
    if (viewCount <= this.starts.length) return;
    this.starts = grown(this.starts, viewCount);
    this.ends = grown(this.ends, viewCount);
    this.limits = grown(this.limits, viewCount);
  }

  /** Lengthens a list and gives the first new place. It may move that list, and replace `items`. */
  extend(view: number, count: number): number {
    if (this.ends[view]! + count > this.limits[view]!) this.move(view, count);
    return (this.ends[view]! += count) - count;
  }

  clear(): void {
    this.ends.set(this.starts);
  }

  private move(view: number, count: number): void {
    const start = this.starts[view]!;
    const length = this.ends[view]! - start;
    const target = this.used;
    this.used += 2 * (length + count);
    const items = (this.items = grown(this.items, this.used));
    for (let i = 0; i < length; i++) items[target + i] = items[start + i]!;
    this.starts[view] = target;
    this.ends[view] = target + length;
    this.limits[view] = this.used;
  }
}

import defer * as v8 from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Heap } from '../strategy/heap.js';

const FULL_HEAP = 0.85;
/** V8's limit includes room for young objects, up to this much, which lasting data cannot use. */
const YOUNG_BYTES = 200 * 2 ** 20;
/** If more of the usable heap than this is alive, it would be full again at once. */
const MOSTLY_ALIVE = 0.8;
/** After a collection, the searches get this long to give their memory back. */
const QUIET_MILLISECONDS = 200;
/** An easy problem is over by then, and need not load `node:v8`. */
const FIRST_LOOK_MILLISECONDS = 40;
/** A shortage that outlasts this many looks is not the fault of a search. */
const MOST_LOOKS = 3;

export function usableBytes(heapLimit: number): number {
  return FULL_HEAP * Math.max(heapLimit / 4, heapLimit - YOUNG_BYTES);
}

/** V8 aborts the process when the heap is full, so a run has to notice shortly before. */
export class WatchedHeap implements Heap {
  shortage: number | undefined;
  /** The searches could not make room, so the run has to end. */
  isExhausted = false;
  private shortages = 0;
  private looksInVain = 0;
  private alive = 0;
  private quietUntil = performance.now() + FIRST_LOOK_MILLISECONDS;

  /** By default the limit of this thread counts. */
  constructor(private readonly givenBytes?: number) {}

  private get usable(): number {
    return this.givenBytes ?? usableBytes(v8.getHeapStatistics().heap_size_limit);
  }

  /** To be called between the slices of a run. */
  look(): void {
    if (performance.now() < this.quietUntil) return;
    if (this.shortage === undefined && v8.getHeapStatistics().used_heap_size < this.usable) return;
    this.shortage = ++this.shortages;
    this.looksInVain++;
    this.collect();
    this.isExhausted ||= this.looksInVain > MOST_LOOKS;
  }

  collect(): number {
    const before = this.alive;
    collectGarbage();
    this.alive = v8.getHeapStatistics().used_heap_size;
    this.quietUntil = performance.now() + QUIET_MILLISECONDS;
    if (this.alive < MOSTLY_ALIVE * this.usable) {
      this.shortage = undefined;
      this.looksInVain = 0;
    }
    return (before - this.alive) / this.usable;
  }
}

/** V8 offers its collector only to contexts that are made while this flag is set. */
function collectGarbage(): void {
  if (globalThis.gc) return globalThis.gc();
  v8.setFlagsFromString('--expose-gc');
  const collect: () => void = runInNewContext('gc');
  v8.setFlagsFromString('--no-expose-gc');
  collect();
}

import type { SearchRequest, RemoteSearch, Workers } from '../strategy/remote.js';
import { freeCoreCounter } from './cores.js';
import { usableCores } from './limits.js';
import defer * as searchThreads from './search-thread.js';
import type { RunSetting, SearchThread } from './search-thread.js';
import { startThread } from './thread.js';

/** A run that has lasted this long has proved hard. Before that, V8's compiler has a use for a second core. */
const HARD_MILLISECONDS = 500;
/** Each worker gets its own copy of the system, which beyond this many term nodes costs more than it gains. */
const LARGEST_SYSTEM = 100_000;
/** Each thread has its own heap and compiles its own code, so `auto` stops here. */
const MOST_THREADS = 4;
const MEASURE_MILLISECONDS = 100;
/** Keeps loads finite when the first thread only waits. */
const LEAST_BUSY = 0.05;
const WAIT_MILLISECONDS = 2;
/** A search moves to a worker whose load stays below the first, and back from one whose load is above the second. */
const FULL_LOAD = 0.9;
const OVERLOAD = 3;
/** A search that moves starts afresh. It may lose this part of the time that the run has lasted. */
const BEARABLE_LOSS = 0.2;

/** The worker threads of one proof, which it keeps as busy as the first. With `auto`, they start only on idle cores. */
export class WorkerPool implements Workers {
  private readonly startedAt = performance.now();
  private threads: SearchThread[] = [];
  private size: number;
  private cores: number | undefined;
  private freeCores: (() => number) | undefined;
  private measuredAt = 0;
  private waited = 0;

  constructor(
    private readonly wanted: number | 'auto',
    private readonly setting: RunSetting,
  ) {
    const nodes = setting.input.rules.reduce((sum, { left, right }) => sum + left.size + right.size, 0);
    this.size = nodes > LARGEST_SYSTEM ? 0 : (wanted === 'auto' ? MOST_THREADS : wanted) - 1;
  }

  offer(request: SearchRequest, milliseconds: number, share: number): RemoteSearch | undefined {
    if (milliseconds > this.bearableLoss() || share >= FULL_LOAD) return undefined;
    const thread = this.threads.find(({ state, load }) => state === 'ready' && load + share < FULL_LOAD);
    if (!thread && this.mayGrow()) this.grow();
    // The first thread gains the share, so against what it keeps the search weighs more.
    return thread?.start(request, share / (1 - share));
  }

  idle(): number {
    return this.threads.filter(({ load }) => load === 0).length + Number(this.mayGrow());
  }

  supervise(): Promise<unknown> | undefined {
    if (this.threads.length === 0) return undefined;
    if (performance.now() > this.measuredAt + MEASURE_MILLISECONDS) this.measure();
    return this.threads.some(({ isBehind }) => isBehind) ? this.wait() : undefined;
  }

  close(): void {
    this.size = 0;
    for (const thread of this.threads) thread.close();
  }

  private async wait(): Promise<void> {
    const startedAt = performance.now();
    await new Promise((resume) => setTimeout(resume, WAIT_MILLISECONDS));
    this.waited += performance.now() - startedAt;
  }

  private measure(): void {
    const busy = Math.max(LEAST_BUSY, 1 - this.waited / (performance.now() - this.measuredAt));
    this.waited = 0;
    this.measuredAt = performance.now();
    for (const thread of this.threads) {
      thread.measure(busy);
      if (thread.load > OVERLOAD) thread.recallCheapest(this.bearableLoss());
      // If one ends before it has done anything, so would the next.
      if (thread.state === 'gone' && !thread.hasServed) this.size = 0;
    }
    this.threads = this.threads.filter(({ state }) => state !== 'gone');
  }

  private bearableLoss(): number {
    return BEARABLE_LOSS * (performance.now() - this.startedAt);
  }

  private mayGrow(): boolean {
    if (this.threads.length >= this.size || performance.now() < this.startedAt + HARD_MILLISECONDS) return false;
    if (this.threads.some(({ state }) => state === 'starting')) return false;
    if (this.wanted !== 'auto') return true;
    this.cores ??= usableCores();
    this.freeCores ??= freeCoreCounter();
    return this.threads.length + 1 < this.cores && this.freeCores() > 0;
  }

  private grow(): void {
    // The last sample does not know of the core that this thread takes.
    this.freeCores = undefined;
    try {
      this.threads.push(new searchThreads.SearchThread(startThread('#search-worker'), this.setting));
    } catch {
      // There are no threads to be had.
      this.size = 0;
    }
  }
}

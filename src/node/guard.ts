import { getHeapStatistics } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { OutOfTime } from '../api/prove.js';

const LONGEST_TIMER = 2 ** 31 - 1;
const SLOT = 'wanda-ts.cutOff';

/**
 * Runs code on this thread, and throws `OutOfTime` if it has not returned by the deadline, which is in the time of
 * `performance.now()`. Only a script under `node:vm` can be stopped from outside. The script finds the code in a
 * global slot that lives for this call only; a context of its own would cost a millisecond and a megabyte.
 */
export function cutOff<Value>(code: () => Value, deadline: number): Value {
  const timeout = Math.min(Math.max(1, Math.ceil(deadline - performance.now())), LONGEST_TIMER);
  Reflect.set(globalThis, Symbol.for(SLOT), code);
  try {
    return runInThisContext(`globalThis[Symbol.for('${SLOT}')]()`, { timeout, displayErrors: false });
  } catch (error) {
    throw (error as NodeJS.ErrnoException)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? new OutOfTime() : error;
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(SLOT));
  }
}

const HEAP_CHECK_MILLISECONDS = 200;
const FULL_HEAP = 0.85;
/** V8's limit includes room for young objects, up to this much, which lasting data cannot use. */
const YOUNG_BYTES = 200 * 2 ** 20;

export function usableBytes(heapLimit: number): number {
  return FULL_HEAP * Math.max(heapLimit / 4, heapLimit - YOUNG_BYTES);
}

/** V8 aborts the process when the heap is full, so a search stops shortly before. Looks again between slices. */
export function watchHeap(): { isFull(): boolean; look(): void } {
  let isFull = false;
  let lookedAt = performance.now();
  return {
    isFull: () => isFull,
    look() {
      if (performance.now() < lookedAt + HEAP_CHECK_MILLISECONDS) return;
      lookedAt = performance.now();
      const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
      isFull ||= used > usableBytes(limit);
    },
  };
}

import type { Task } from '../search/method.js';

const SLICE_MILLISECONDS = 20;

/** Runs a task in slices, between which the event loop gets a turn. */
export async function drive<Result>(task: Task<Result>): Promise<Result> {
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
    if (typeof next.value !== 'number') {
      await next.value.catch(() => undefined);
    } else if (performance.now() >= sliceEnd) {
      await new Promise((resume) => (globalThis.setImmediate ?? setTimeout)(resume));
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
  }
}

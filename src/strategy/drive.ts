import type { Task } from '../search/method.js';

const SLICE_MILLISECONDS = 20;

export interface DriveOptions {
  readonly signal?: AbortSignal | undefined;
  /** Runs one slice. It may cut the slice off by throwing, which abandons the task. */
  readonly guard?: (<Value>(slice: () => Value) => Value) | undefined;
}

/** Runs a task in slices, between which the event loop gets a turn. Rejects with the signal's reason. */
export async function drive<Result>(task: Task<Result>, { signal, guard }: DriveOptions = {}): Promise<Result> {
  const slice = (): ReturnType<typeof task.next> => {
    const end = performance.now() + SLICE_MILLISECONDS;
    for (;;) {
      const next = task.next();
      if (next.done || typeof next.value !== 'number' || performance.now() >= end) return next;
    }
  };
  let wake: () => void;
  const onAbort = (): void => wake?.();
  signal?.addEventListener('abort', onAbort);
  try {
    while (!signal?.aborted) {
      const next = guard ? guard(slice) : slice();
      if (next.done) return next.value;
      const pause = next.value;
      await new Promise<void>((resume) => {
        wake = resume;
        const afterTurn = (): void => nextTurn(resume);
        if (typeof pause === 'number' || signal?.aborted) afterTurn();
        else void pause.then(afterTurn, afterTurn);
      });
    }
    task.return(undefined as never);
    throw signal.reason;
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}

function nextTurn(resume: () => void): void {
  if (typeof setImmediate === 'function') return void setImmediate(resume);
  // A browser delays nested timers by 4 ms, and messages not at all.
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener('message', () => {
    port1.close();
    resume();
  });
  port1.start();
  port2.postMessage(undefined);
}

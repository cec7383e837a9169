/**
 * Long work is a generator. It yields a number after about that many microseconds of work, estimated from counts and
 * never from the clock, or a promise to be resumed once that has settled. It is cancelled by `return`.
 * A negative number is a pause: the task lets those that race it do that much work.
 */
export type Task<T> = Generator<number | Promise<unknown>, T, void>;

/** The query would take more memory, or larger numbers, than is sensible. */
export class TooLarge extends Error {}

export function* awaited<T>(promise: Promise<T>): Task<T> {
  let outcome: PromiseSettledResult<T> | undefined;
  const settled = Promise.allSettled([promise]).then(([result]) => (outcome = result));
  while (!outcome) yield settled;
  const result = outcome as PromiseSettledResult<T>;
  if (result.status === 'rejected') throw result.reason;
  return result.value;
}

/** Adds the work of a task to the meter, and cancels the task, giving undefined, once that is over its budget. */
export function* metered<T>(task: Task<T>, meter: { spent: number; readonly budget: number }): Task<T | undefined> {
  try {
    while (meter.spent <= meter.budget) {
      const next = task.next();
      if (next.done) return next.value;
      if (typeof next.value === 'number') meter.spent += next.value;
      yield next.value;
    }
    return undefined;
  } finally {
    task.return(undefined as never);
  }
}

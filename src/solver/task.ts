/**
 * Long work is a generator. It yields a number after about that many microseconds of work, estimated from counts and
 * never from the clock, or a promise to be resumed once that has settled. It is cancelled by `return`.
 */
export type Task<T> = Generator<number | Promise<unknown>, T, void>;

export function* awaited<T>(promise: Promise<T>): Task<T> {
  let outcome: PromiseSettledResult<T> | undefined;
  const settled = Promise.allSettled([promise]).then(([result]) => (outcome = result));
  while (!outcome) yield settled;
  const result = outcome as PromiseSettledResult<T>;
  if (result.status === 'rejected') throw result.reason;
  return result.value;
}

export async function runTask<T>(task: Task<T>): Promise<T> {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
    if (typeof next.value !== 'number') await next.value.catch(() => undefined);
  }
}

import type { Task } from '../search/method.js';

/** The milliseconds that a task may still use. */
export type Clock = () => number;

/**
 * Runs a task under a further limit. Only its own time counts, not that of the tasks it races against.
 * Time that it spends on other threads is added through `charge`.
 */
export function* withLimit<Result>(
  milliseconds: number,
  outer: Clock,
  start: (clock: Clock, charge: (milliseconds: number) => void) => Task<Result>,
): Task<Result> {
  let used = 0;
  let resumedAt = performance.now();
  const task = start(
    () => Math.min(outer(), milliseconds - used - (performance.now() - resumedAt)),
    (spent) => (used += spent),
  );
  try {
    for (;;) {
      const next = task.next();
      if (next.done) return next.value;
      const pausedAt = performance.now();
      yield next.value;
      if (typeof next.value !== 'number') continue;
      used += pausedAt - resumedAt;
      resumedAt = performance.now();
    }
  } finally {
    task.return(undefined as never);
  }
}

/** Cancels the task, giving undefined, once the clock has run out. */
export function* untilExpired<Result>(task: Task<Result>, clock: Clock): Task<Result | undefined> {
  let alarm: ReturnType<typeof setTimeout> | undefined;
  try {
    while (clock() > 0) {
      const next = task.next();
      if (next.done) return next.value;
      if (typeof next.value === 'number') {
        yield next.value;
        continue;
      }
      let hasSettled = false;
      const settled = next.value.then(
        () => (hasSettled = true),
        () => (hasSettled = true),
      );
      while (!hasSettled && clock() > 0) {
        yield Promise.race([settled, new Promise((ring) => (alarm = setTimeout(ring, Math.min(clock(), 1000) + 1)))]);
        clearTimeout(alarm);
      }
    }
    return undefined;
  } finally {
    clearTimeout(alarm);
    task.return(undefined as never);
  }
}

/** The work that the first task of a race does before the others begin. Most easy problems need no more. */
const HEAD_START = 1000;

interface Runner<Result> {
  readonly task: Task<Result>;
  work: number;
  waiting?: Promise<unknown> | undefined;
}

/**
 * Shares the thread between tasks by the work that they report, so the winner is the same on every run. Gives the
 * results so far as soon as one wins, with the winner last, and cancels the other tasks.
 */
export function* race<Result>(tasks: readonly Task<Result>[], wins: (result: Result) => boolean): Task<Result[]> {
  const runners = tasks.map((task, index): Runner<Result> => ({ task, work: index === 0 ? 0 : HEAD_START }));
  const results: Result[] = [];
  let level = 0;
  try {
    while (runners.length > 0) {
      const ready = runners.filter(({ waiting }) => !waiting);
      if (ready.length === 0) {
        yield Promise.race(runners.map(({ waiting }) => waiting));
        continue;
      }
      const runner = ready.reduce((least, other) => (other.work < least.work ? other : least));
      level = runner.work = Math.max(level, runner.work);
      const next = runner.task.next();
      if (next.done) {
        runners.splice(runners.indexOf(runner), 1);
        results.push(next.value);
        if (wins(next.value)) break;
      } else if (typeof next.value === 'number') {
        runner.work += Math.abs(next.value) + 1;
        yield next.value;
      } else {
        const wake = (): undefined => (runner.waiting = undefined);
        runner.waiting = next.value.then(wake, wake);
      }
    }
    return results;
  } finally {
    for (const { task } of runners) task.return(undefined as never);
  }
}

/** Keeps the pauses of a race's branches from the races around it: while one branch waits, the others have work to do. */
export function* withoutPauses<Result>(task: Task<Result>): Task<Result> {
  try {
    for (;;) {
      const next = task.next();
      if (next.done) return next.value;
      if (typeof next.value !== 'number' || next.value >= 0) yield next.value;
    }
  } finally {
    task.return(undefined as never);
  }
}

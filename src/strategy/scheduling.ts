import type { Task } from '../search/method.js';

/** The milliseconds that a task may still use. */
export type Clock = () => number;

/** Runs a task under a further limit. Only its own time counts, not that of the tasks it races against. */
export function* withLimit<Result>(
  milliseconds: number,
  outer: Clock,
  start: (clock: Clock) => Task<Result>,
): Task<Result> {
  let used = 0;
  let resumedAt = performance.now();
  const task = start(() => Math.min(outer(), milliseconds - used - (performance.now() - resumedAt)));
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

/** Other threads, where some of the tasks of a race can start again. */
export interface Relocation<Result> {
  places(): number;
  /** One task that stands for the race of those with these indices. */
  move(indices: readonly number[]): Task<Result> | undefined;
}

/** The work that the first task of a race does before the others begin. Most easy problems need no more. */
const HEAD_START = 1000;

interface Runner<Result> {
  readonly task: Task<Result>;
  /** Absent for a task that runs elsewhere. */
  readonly index?: number;
  work: number;
  waiting?: Promise<unknown> | undefined;
}

/**
 * Shares the thread between tasks by the work that they report, so the winner is the same on every run. Gives the
 * results so far as soon as one wins, with the winner last, and cancels the other tasks.
 */
export function* race<Result>(
  tasks: readonly Task<Result>[],
  wins: (result: Result) => boolean,
  relocation?: Relocation<Result>,
): Task<Result[]> {
  const runners = tasks.map((task, index): Runner<Result> => ({ task, index, work: index === 0 ? 0 : HEAD_START }));
  const results: Result[] = [];
  let level = 0;
  try {
    while (runners.length > 0) {
      if (relocation) relocate(runners, relocation);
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
        runner.work += next.value + 1;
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

/** Moves one thread's share of the local runners, from the end of the list. */
function relocate<Result>(runners: Runner<Result>[], relocation: Relocation<Result>): void {
  const local = runners.filter(({ index }) => index !== undefined);
  const places = local.length > 1 ? relocation.places() : 0;
  if (places === 0) return;
  const leaving = local.slice(-Math.max(1, Math.floor(local.length / (places + 1))));
  const task = relocation.move(leaving.map(({ index }) => index!));
  if (!task) return;
  for (const runner of leaving) {
    runner.task.return(undefined as never);
    runners.splice(runners.indexOf(runner), 1);
  }
  runners.push({ task, work: 0 });
}

import type { Problem } from '../kernel/problem.js';
import type { Finding, Task } from '../search/method.js';
import type { RunOptions } from './outcome.js';

/** The counted work that one turn of a search on a worker stands for. */
export const TURN = 1000;

/** A search is offered to the workers each time that it has run for this long. */
const OFFER_MILLISECONDS = 10;
/** A search starts afresh and cold when it moves, which a shorter time limit would not survive. */
const LEAST_MILLISECONDS_LEFT = 2000;

/** The search of one method, as another thread needs it. */
export interface Errand {
  /** The method with its flags, in the strategy language. */
  readonly method: string;
  readonly problem: Problem;
}

/** What a worker claims; a finding counts once the kernel has checked it. `returned` gives the errand back undone. */
export type ErrandReport = { readonly finding: Finding } | { readonly fault: string } | 'returned';

export interface RunningErrand {
  /** Entitles the errand to a turn on its worker. Gives the report once there is one. */
  takeTurn(): ErrandReport | undefined;
  /** The time that the worker has spent on it. */
  millisecondsUsed(): number;
  cancel(): void;
}

export interface Workers {
  /** Starts the errand if that evens the load. So far it has used these milliseconds, and this share of the thread. */
  offer(errand: Errand, milliseconds: number, share: number): RunningErrand | undefined;
  /** How many workers could run and have nothing to do: none before the run has proved hard. */
  idle(): number;
  /** Called at each pause of the run. Gives something to wait for if a worker has fallen behind. */
  tend(): Promise<unknown> | undefined;
}

/**
 * Runs a search here until a worker takes it. From then on it still takes its turns in the races of this thread,
 * at no cost, and the worker shares its time by those turns. So each search keeps its share of all threads together.
 */
export function* searchAnywhere(start: () => Task<Finding>, errand: Errand, options: RunOptions): Task<Finding> {
  const { workers, clock, charge } = options;
  const task = start();
  let running: RunningErrand | undefined;
  let used = 0;
  try {
    for (let usedAtOffer = 0, offeredAt = performance.now(); !running;) {
      const resumedAt = performance.now();
      const next = task.next();
      if (next.done) return next.value;
      // What waits for z3 needs no thread.
      if (typeof next.value !== 'number') {
        yield next.value;
        return yield* task;
      }
      const now = performance.now();
      used += now - resumedAt;
      if (used - usedAtOffer >= OFFER_MILLISECONDS && clock() >= LEAST_MILLISECONDS_LEFT) {
        running = workers!.offer(errand, used, (used - usedAtOffer) / (now - offeredAt));
        [usedAtOffer, offeredAt] = [used, now];
      }
      if (!running) yield next.value;
    }
  } finally {
    task.return(undefined as never);
  }
  // Work that a move throws away does not count against a limit.
  charge?.(-used);
  const report = yield* follow(running, options);
  if (report === 'returned') return yield* start();
  if ('fault' in report) throw new Error(report.fault);
  return report.finding;
}

function* follow(running: RunningErrand, { charge }: RunOptions): Task<ErrandReport> {
  try {
    for (let charged = 0; ;) {
      const report = running.takeTurn();
      const used = report === 'returned' ? 0 : running.millisecondsUsed();
      charge?.(used - charged);
      charged = used;
      if (report) return report;
      yield TURN;
    }
  } finally {
    running.cancel();
  }
}

/** Runs a whole strategy, and looks after the workers at its pauses. */
export function* tending<Result>(task: Task<Result>, workers: Workers): Task<Result> {
  try {
    for (;;) {
      const next = task.next();
      if (next.done) return next.value;
      yield (typeof next.value === 'number' && workers.tend()) || next.value;
    }
  } finally {
    task.return(undefined as never);
  }
}

import type { Problem } from '../kernel/problem.js';
import type { Task } from '../search/method.js';
import type { Outcome, RunOptions } from './outcome.js';
import { delegate } from './remote.js';
import type { Relocation } from './scheduling.js';
import type { Strategy } from './syntax.js';

/** Work that ends sooner than this is not worth copying a problem to another thread. */
const HARD_MILLISECONDS = 100;
/** A branch starts afresh when it moves, so one that has run for longer stays. */
const SETTLED_MILLISECONDS = 2000;

/** Lets a race that lasts move some of its branches to workers. */
export function relocation(
  parts: readonly Strategy[],
  problem: Problem,
  options: RunOptions,
): Relocation<Outcome> | undefined {
  const { workers } = options;
  if (!workers) return undefined;
  const startedAt = performance.now();
  return {
    places() {
      const age = performance.now() - startedAt;
      return HARD_MILLISECONDS < age && age < SETTLED_MILLISECONDS ? workers.idle() : 0;
    },
    move: (indices) => delegate({ kind: 'race', parts: indices.map((i) => parts[i]!) }, problem, options),
  };
}

/** Independent problems that wait for one strategy. While one proves hard here, workers take the last in line. */
export class Backlog {
  readonly #delegated = new Map<Problem, Task<Outcome>>();

  /** `waiting` is a stack that the caller keeps; its bottom is the last in line. */
  constructor(
    private readonly waiting: readonly Problem[],
    private readonly strategy: Strategy,
    private readonly options: RunOptions,
  ) {}

  /** The run of the strategy on this problem, if a worker has taken it. */
  claim(problem: Problem): Task<Outcome> | undefined {
    const task = this.#delegated.get(problem);
    this.#delegated.delete(problem);
    return task;
  }

  /** Runs a task, and looks for idle workers at its pauses. */
  during(task: Task<Outcome>): Task<Outcome> {
    return this.options.workers && this.waiting.length > 0 ? this.#watch(task) : task;
  }

  cancel(): void {
    for (const task of this.#delegated.values()) task.return(undefined as never);
  }

  *#watch(task: Task<Outcome>): Task<Outcome> {
    const hardAt = performance.now() + HARD_MILLISECONDS;
    try {
      for (;;) {
        const next = task.next();
        if (next.done) return next.value;
        const problem = this.waiting[this.#delegated.size];
        if (problem && performance.now() > hardAt && this.options.workers!.idle() > 0) {
          const delegated = delegate(this.strategy, problem, this.options);
          if (delegated) this.#delegated.set(problem, delegated);
        }
        yield next.value;
      }
    } finally {
      task.return(undefined as never);
    }
  }
}

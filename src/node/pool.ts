import type { Worker } from 'node:worker_threads';
import type { Plan } from '../api/prove.js';
import type { SystemProblem } from '../kernel/problem.js';
import type { Errand, ErrandReport, RunningErrand, Workers } from '../strategy/remote.js';
import { freeCoreCounter } from './cores.js';
import type { ErrandMessage } from './errands.js';
import { startThread } from './thread.js';

/** A run that has lasted this long has proved hard. */
const HARD_MILLISECONDS = 200;
/** A worker that takes longer than this to drop a cancelled errand is stuck. */
const CANCEL_MILLISECONDS = 500;
/** Each worker gets its own copy of the system, which beyond this many term nodes costs more than it gains. */
const LARGEST_SYSTEM = 100_000;
/** Each thread may load its own z3, so `auto` stops here. */
const MOST_THREADS = 4;

/** The worker threads of one proof. With `auto`, errands start only on cores that are idle. */
export class Pool implements Workers {
  readonly #hardAt = performance.now() + HARD_MILLISECONDS;
  readonly #threads = new Set<Worker>();
  readonly #resting: Worker[] = [];
  #size: number;
  #freeCores: (() => number) | undefined;

  constructor(
    private readonly threads: number | 'auto',
    private readonly input: SystemProblem,
    private readonly plan: Plan,
    private readonly usesZ3: boolean,
  ) {
    const nodes = input.rules.reduce((sum, { left, right }) => sum + left.size + right.size, 0);
    this.#size = nodes > LARGEST_SYSTEM ? 0 : (threads === 'auto' ? MOST_THREADS : threads) - 1;
  }

  idle(): number {
    const room = this.#size - this.#threads.size + this.#resting.length;
    if (room <= 0 || performance.now() < this.#hardAt) return 0;
    return this.threads === 'auto' ? Math.min(room, (this.#freeCores ??= freeCoreCounter())()) : room;
  }

  start(errand: Errand): RunningErrand | undefined {
    // The last sample does not know of the core that this errand takes.
    this.#freeCores = undefined;
    const { input, plan, usesZ3 } = this;
    const message: ErrandMessage = { errand, input, config: plan.config, disabled: plan.disabled, usesZ3 };
    try {
      const worker = this.#resting.pop() ?? this.#spawn();
      worker.postMessage(message);
      return this.#follow(worker);
    } catch {
      // There are no threads to be had, or the terms are too deep to copy.
      this.#size = 0;
      return undefined;
    }
  }

  close(): void {
    this.#size = 0;
    for (const worker of this.#threads) void worker.terminate();
  }

  #spawn(): Worker {
    const worker = startThread('errands');
    this.#threads.add(worker);
    // An errand reports its worker's errors; one between errands concerns nobody.
    worker.on('error', () => undefined);
    worker.once('exit', () => {
      this.#threads.delete(worker);
      if (this.#resting.includes(worker)) this.#resting.splice(this.#resting.indexOf(worker), 1);
    });
    return worker;
  }

  #follow(worker: Worker): RunningErrand {
    let state: 'running' | 'cancelled' | 'over' = 'running';
    let reaper: NodeJS.Timeout | undefined;
    const report = new Promise<ErrandReport>((resolve, reject) => {
      const end = (settle: () => void): void => {
        if (state === 'running') settle();
        state = 'over';
        clearTimeout(reaper);
        worker.off('message', onReport).off('messageerror', onUnreadable).off('error', onError).off('exit', onExit);
      };
      const onReport = (arrived: ErrandReport): void => {
        end(() => resolve(arrived));
        this.#resting.push(worker);
      };
      const onError = (error: Error): void => end(() => reject(error));
      const onUnreadable = (error: Error): void => {
        onError(error);
        void worker.terminate();
      };
      const onExit = (): void => onError(new Error('its worker thread has died'));
      worker.on('message', onReport).on('messageerror', onUnreadable).on('error', onError).on('exit', onExit);
    });
    const cancel = (): void => {
      if (state !== 'running') return;
      state = 'cancelled';
      worker.postMessage('cancel');
      reaper = setTimeout(() => void worker.terminate(), CANCEL_MILLISECONDS).unref();
    };
    return { report, cancel };
  }
}

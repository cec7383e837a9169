import { parsed, type Input } from '../api/input.js';
import { OptionError } from '../api/methods.js';
import { planOf, search, type ProveOptions, type Result } from '../api/prove.js';
import { systemProblem } from '../kernel/problem.js';
import { nodeZ3 } from './z3.js';
import { cutOff } from './guard.js';
import { WatchedHeap } from './heap.js';
import { WorkerPool } from './pool.js';

/** After the timeout, the strategy gets this long to wind up by itself and keep what it has shown. */
const WINDING_UP_MILLISECONDS = 250;

export interface NodeProveOptions extends ProveOptions {
  /** How many threads a hard problem may use; 1 by default. `auto` takes cores that are idle. */
  readonly threads?: number | 'auto' | undefined;
}

/** As in a browser, and with z3, worker threads and a timeout that also stops a method which never pauses. */
export function prove(source: Input, options: NodeProveOptions = {}): Promise<Result> {
  return proveUnder(cutOff, source, options);
}

/** For a thread that another one ends if it overruns. `cutOff` costs a twentieth of the time, and more on a busy machine. */
export function proveWatched(source: Input, options: NodeProveOptions): Promise<Result> {
  return proveUnder((code) => code(), source, options);
}

async function proveUnder(limit: typeof cutOff, source: Input, options: NodeProveOptions): Promise<Result> {
  const { threads = 1 } = options;
  if (threads !== 'auto' && !(Number.isInteger(threads) && threads >= 1)) {
    throw new OptionError('threads must be a whole number from 1, or "auto"');
  }
  const { system, warnings } = parsed(source, options);
  const input = systemProblem(system);
  const plan = planOf(options);
  const deadline = performance.now() + plan.milliseconds + WINDING_UP_MILLISECONDS;
  const setting = { input, disabled: plan.disabled, usesZ3: options.z3 !== false };
  // Outside tools are functions, which cannot be sent to another thread.
  const pool = threads === 1 || options.outside ? undefined : new WorkerPool(threads, setting);
  const ownZ3 = options.z3 === undefined ? nodeZ3() : undefined;
  const heap = new WatchedHeap();
  const guard = <Value>(slice: () => Value): Value => {
    heap.look();
    return limit(slice, deadline);
  };
  try {
    const result = await search(input, plan, { ...options, z3: options.z3 ?? ownZ3 }, { workers: pool, guard, heap });
    return { ...result, warnings };
  } finally {
    pool?.close();
    void ownZ3?.close();
  }
}

import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Z3Backend } from './z3.js';

/** z3 only polls for interrupts, and forgets one that comes before it starts to solve, so they are repeated. */
const INTERRUPT_MILLISECONDS = 20;
/** A query that ignores this many is stopped with its thread. */
const MOST_INTERRUPTS = 50;

interface Z3Thread {
  readonly worker: Worker;
  readonly isReady: Promise<boolean>;
}

/**
 * z3 on a thread of its own, which the first query starts. Queries take turns. One that crashes z3 or cannot be
 * interrupted costs only itself. While idle, the thread does not keep the process alive.
 */
export function nodeZ3(): Z3Backend {
  let thread: Z3Thread | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  const start = (): Z3Thread => {
    const worker = new Worker(createRequire(import.meta.url).resolve('#z3-worker'), { execArgv: [] });
    const forget = (): void => {
      if (thread?.worker === worker) thread = undefined;
    };
    worker.on('error', forget).on('exit', forget);
    return { worker, isReady: nextReply(worker).then((reply) => reply !== undefined) };
  };

  const evaluate = async (script: string, signal: AbortSignal): Promise<string | undefined> => {
    if (signal.aborted) return undefined;
    const { worker, isReady } = (thread ??= start());
    let interrupts = 0;
    let pestering: NodeJS.Timeout | undefined;
    worker.ref();
    try {
      if (!(await isReady) || signal.aborted) return undefined;
      worker.postMessage(script);
      pestering = setInterval(() => {
        if (!signal.aborted) return;
        if (++interrupts > MOST_INTERRUPTS) void worker.terminate();
        else worker.postMessage(null);
      }, INTERRUPT_MILLISECONDS);
      const output = await nextReply(worker);
      return signal.aborted ? undefined : output;
    } finally {
      clearInterval(pestering);
      worker.unref();
    }
  };

  return {
    run(script, signal) {
      const result = queue.then(() => evaluate(script, signal)).catch(() => undefined);
      queue = result;
      return result;
    },
    async close() {
      const closing = thread?.worker;
      thread = undefined;
      await closing?.terminate();
    },
  };
}

/** Undefined if the thread ends first. */
function nextReply(worker: Worker): Promise<string | undefined> {
  return new Promise((resolve) => {
    const settle = (reply: unknown): void => {
      worker.off('message', settle).off('exit', settle);
      resolve(typeof reply === 'string' ? reply : undefined);
    };
    worker.on('message', settle).on('exit', settle);
  });
}

import type { Z3Backend } from './z3.js';

/** z3 in this process, loaded by the first query. */
export function nodeZ3(): Z3Backend {
  let loading: ReturnType<typeof import('z3-solver').init> | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  const evaluate = async (script: string, signal: AbortSignal): Promise<string | undefined> => {
    const { Z3 } = await (loading ??= import('z3-solver').then(({ init }) => init()));
    if (signal.aborted) return undefined;
    const context = Z3.mk_context(Z3.mk_config());
    const interrupt = (): void => Z3.interrupt(context);
    signal.addEventListener('abort', interrupt);
    try {
      return await Z3.eval_smtlib2_string(context, script);
    } finally {
      signal.removeEventListener('abort', interrupt);
      Z3.del_context(context);
    }
  };
  return {
    run(script, signal) {
      const result = queue.then(() => evaluate(script, signal)).catch(() => undefined);
      queue = result;
      return result;
    },
    async close() {
      (await loading)?.em.PThread.terminateAllThreads();
    },
  };
}

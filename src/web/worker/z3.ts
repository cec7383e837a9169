import { init } from 'z3-solver/build/low-level/index.js';
import type { Z3Backend } from '../../index.js';

declare function importScripts(url: string): void;
/** Defined by z3's own script, which must stay a file of its own: its threads load it again. */
declare const initZ3: unknown;

function load(): ReturnType<typeof init> {
  const locateFile = (name: string): string => new URL(`z3/${name}`, location.href).href;
  const script = locateFile('z3-built.js');
  importScripts(script);
  return init(initZ3, { locateFile, mainScriptUrlOrBlob: script });
}

/** z3 inside this worker, fetched by the first query. It needs cross-origin isolation. */
export function browserZ3(): Z3Backend {
  let loading: ReturnType<typeof load> | undefined;
  let previous: Promise<string | undefined> = Promise.resolve(undefined);

  async function run(script: string, signal: AbortSignal): Promise<string | undefined> {
    const { Z3 } = await (loading ??= load());
    signal.throwIfAborted();
    const config = Z3.mk_config();
    const context = Z3.mk_context(config);
    Z3.del_config(config);
    const finished = new AbortController();
    signal.addEventListener('abort', () => Z3.interrupt(context), { signal: finished.signal });
    return Z3.eval_smtlib2_string(context, script).finally(() => {
      finished.abort();
      Z3.del_context(context);
    });
  }

  return {
    // One instance takes one query at a time.
    run: (script, signal) => (previous = previous.then(() => run(script, signal)).catch(() => undefined)),
    close: async () => (await loading)?.em.PThread.terminateAllThreads(),
  };
}

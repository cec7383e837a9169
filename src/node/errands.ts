import type { MessagePort } from 'node:worker_threads';
import type { SystemProblem } from '../kernel/problem.js';
import { nodeZ3 } from '../solver/z3-node.js';
import { loadAbbreviations } from '../strategy/config.js';
import { drive } from '../strategy/drive.js';
import { parseStrategy } from '../strategy/parse.js';
import { reportOn, type Errand } from '../strategy/remote.js';
import { run } from '../strategy/run.js';
import type { Source } from '../strategy/syntax.js';

export interface ErrandMessage {
  readonly errand: Errand;
  readonly input: SystemProblem;
  readonly config: Source | undefined;
  readonly disabled: ReadonlySet<string>;
  readonly usesZ3: boolean;
}

/** The worker's side of a `Pool`. It answers each errand once: with its report, or with nothing if cancelled. */
export function serveErrands(port: MessagePort): void {
  const z3 = nodeZ3();
  let current: AbortController | undefined;
  port.on('message', async (message: ErrandMessage | 'cancel') => {
    if (message === 'cancel') return current?.abort();
    const { errand, input, config, disabled, usesZ3 } = message;
    const { signal } = (current = new AbortController());
    const deadline = performance.now() + errand.milliseconds;
    const strategy = parseStrategy(errand.strategy, loadAbbreviations(config));
    const options = { input, disabled, z3: usesZ3 ? z3 : undefined, clock: () => deadline - performance.now() };
    const task = reportOn((listeners) =>
      run(strategy, errand.problem, { ...options, ...listeners, memory: new Map() }),
    );
    try {
      port.postMessage(await drive(task, { signal }));
    } catch (error) {
      if (!signal.aborted) throw error;
      port.postMessage(undefined);
    }
  });
}

import { appendFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { afterEach, beforeEach, TestRunner } from 'vitest';

// A demand that limits work lets a test run for ever once it is off. Running past this counts as a failure.
const MILLISECONDS = 3000;
const state = (globalThis.mutation ??= { violated: new Set(), killed: new Set(), off: undefined });

globalThis.switchable = (name, demand) => (condition, reason) => {
  if (condition || name === state.off) return;
  state.violated.add(name);
  demand(condition, reason);
};

beforeEach(() => state.violated.clear());

afterEach(async ({ task }) => {
  if (task.result.state === 'fail') return;
  const timeout = MILLISECONDS + 10 * Math.ceil(Date.now() - task.result.startTime);
  for (const name of [...state.violated].filter((one) => !state.killed.has(one))) {
    state.off = name;
    try {
      await runInNewContext('run()', { run: TestRunner.getTestFn(task) }, { timeout });
    } catch {
      state.killed.add(name);
      appendFileSync(process.env.KILLED_MUTANTS, `${name}\n`);
    }
  }
  state.off = undefined;
});

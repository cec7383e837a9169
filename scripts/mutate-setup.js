import { appendFileSync } from 'node:fs';
import { afterEach, beforeEach } from 'vitest';
import { getFn } from 'vitest/suite';

// A demand that limits work would let a test run for ever once it is off. Running past this counts as a failure.
const MOST_IGNORED = 10_000;
const state = (globalThis.mutation ??= { violated: new Set(), killed: new Set(), off: undefined, ignored: 0 });

globalThis.switchable = (name, demand) => (condition, reason) => {
  if (condition) return;
  if (name !== state.off) state.violated.add(name);
  else if (++state.ignored <= MOST_IGNORED) return;
  else throw new Error('the work does not end');
  demand(condition, reason);
};

beforeEach(() => state.violated.clear());

afterEach(async ({ task }) => {
  if (task.result.state === 'fail') return;
  for (const name of [...state.violated].filter((one) => !state.killed.has(one))) {
    Object.assign(state, { off: name, ignored: 0 });
    try {
      await getFn(task)();
    } catch {
      state.killed.add(name);
      appendFileSync(process.env.KILLED_MUTANTS, `${name}\n`);
    }
  }
  state.off = undefined;
});
